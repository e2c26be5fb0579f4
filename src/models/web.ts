import type { Obj } from '../heap/object.ts';
import { only } from '../heap/sets.ts';
import { wordsOf, type Platform } from './platform.ts';
import { GLOBAL_OPERATIONS, INTERFACES, SINGLETONS, TESTED_CLASSES } from './web-table.ts';

/** Defines the globals that `web-table.ts` lists. */
export function installWeb(platform: Platform): void {
  const { flow, library } = platform;
  const install = (names: string, object: Obj | undefined): void =>
    object && library.values(library.global, optional(names), only(object));
  for (const [name, description] of Object.entries(INTERFACES)) {
    platform.addInterface(name, description);
    install(name, platform.constructorOf(name));
  }
  for (const [name, { globals, members }] of Object.entries(SINGLETONS)) {
    const object = platform.newSingleton(wordsOf(globals)[0], name, members);
    install(globals, object);
    install(name, platform.newClass(name, object));
  }
  for (const [names, signature] of Object.entries(GLOBAL_OPERATIONS))
    platform.asOperation(library.methods(library.global, optional(names), platform.nativeOf(signature)));
  install(TESTED_CLASSES, platform.testedClass);
  // Named elements hide its members.
  install('document', flow.unknown);
}

/** Some runtime lacks each of the platform's globals. */
function optional(names: string): string {
  return wordsOf(names)
    .map((name) => `${name}?`)
    .join(' ');
}

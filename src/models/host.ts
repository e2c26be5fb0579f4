import type { Arguments, Call } from '../heap/call.ts';
import { defineDefinite } from '../heap/members.ts';
import type { Native, Obj } from '../heap/object.ts';
import { fixedSet, only } from '../heap/sets.ts';
import { NUMBER, OWN_KEY, STRING, Symbols, UNDEFINED, isWellKnown } from '../ir/primitives.ts';
import { readName } from '../semantics/access.ts';
import { callLater } from '../semantics/calls.ts';
import { convert, runConversions } from '../semantics/conversions.ts';
import { escape } from '../semantics/escape.ts';
import type { Flow } from '../semantics/flow.ts';
import { narrowByType, whenType } from '../semantics/narrowing.ts';
import { escapeReadOnly, show, uncaught } from '../semantics/read-only-escape.ts';
import { Type } from '../syntax/types.ts';
import { serialise } from './data.ts';
import { makeEnumerable, type Library } from './library.ts';
import type { Platform } from './platform.ts';

export function installConsole(library: Library, platform: Platform): void {
  const { flow } = library;
  const console = library.object('console');
  library.values(library.global, 'console?', only(console));
  const printing = (names: string, formatAt: number): Obj =>
    library.methods(console, names, (call) => {
      for (const set of call.args.from(0)) show(flow, set);
      applyFormat(flow, call.args.drop(formatAt));
      library.gives(call, UNDEFINED);
    });
  printing('log info warn error debug trace? group? groupCollapsed? groupEnd? dirxml? table? clear?', 0);
  printing('assert?', 1);
  library.methods(console, 'dir?', (call) => {
    for (const set of call.args.from(0)) show(flow, set);
    const options = flow.newSet();
    narrowByType(flow, library.argument(call, 1), Type.anyObject, options);
    whenType(flow, readName(flow, options, 'showHidden'), Type.truthy, () => escape(flow, library.argument(call, 0)));
    library.gives(call, UNDEFINED);
  });
  library.methods(console, 'count? countReset? time? timeEnd? timeLog? timeStamp? profile? profileEnd?', (call) => {
    for (const set of call.args.from(0)) show(flow, set);
    library.convertArguments(call, 't_');
    library.gives(call, UNDEFINED);
  });
  for (const method of new Set(Array.from(console.members!.values(), ({ value }) => value.listed[0] as Obj)))
    platform.asOperation(method);
  addUnknownRest(library, console);
  makeEnumerable(console);
  for (const owner of [console, library.global]) library.values(owner, Symbols.toStringTag, only(STRING));
}

/** What the placeholders in the first argument do with the others, besides reading their data. */
export function applyFormat(flow: Flow, args: Arguments): void {
  flow.watch(args.at(flow, 0), (format) => {
    if ((format.types & Type.string) === 0) return;
    const text = format.sort === 'primitive' && format.form === 'constant' ? format.text : '%s%d%j';
    for (const set of args.from(1)) {
      if (/%[sifc]/.test(text)) runConversions(flow, set, 'text');
      if (text.includes('%d')) runConversions(flow, set, 'number');
      // It prints hidden members, and those of prototypes.
      if (text.includes('%o')) escape(flow, set);
      if (text.includes('%j')) flow.watch(set, (value) => value.sort === 'primitive' || serialise(flow, only(value)));
    }
  });
}

/** Returns what a function does that runs its first argument later. */
export function installTimers(library: Library, platform: Platform): Native {
  const { flow, global } = library;
  const schedule =
    (firstArgument: number) =>
    (call: Call): void => {
      const callback = library.argument(call, 0);
      // Node's timers are objects.
      const timer = platform.instanceOf('Timeout', call.args.from(0));
      callLater(
        flow,
        callback,
        fixedSet(global, timer, UNDEFINED),
        call.args.drop(firstArgument),
        call,
        uncaught(flow),
      );
      // Another script may have wrapped it.
      for (const set of call.args.from(firstArgument)) escapeReadOnly(flow, set);
      flow.watch(
        callback,
        (value) => value.types & Type.anyObject & ~Type.function && convert(flow, only(value), 'text'),
      );
      if (firstArgument === 2) convert(flow, library.argument(call, 1), 'number');
      library.gives(call, NUMBER, timer, UNDEFINED);
    };
  platform.asOperation(library.methods(global, 'setTimeout? setInterval?', schedule(2)));
  platform.asOperation(library.methods(global, 'setImmediate? queueMicrotask?', schedule(1)));
  return schedule(1);
}

export function newImportMeta(library: Library): Obj {
  const meta = library.object('import.meta');
  library.values(meta, 'url dirname? filename?', only(STRING));
  library.plain(meta, { 'resolve?': 't>s' });
  addUnknownRest(library, meta);
  makeEnumerable(meta);
  return meta;
}

/** Members that are not listed are unknown. */
function addUnknownRest({ flow, objectPrototype }: Library, object: Obj): void {
  // As in `console[level]`, where the level is not certain to be set.
  const listed = new Set([
    ...object.members!.keys(),
    ...objectPrototype.members!.keys(),
    flow.constants.keyOf(UNDEFINED),
  ]);
  object.hasFixedKey = (key) => isWellKnown(key) || key.form === 'brand' || listed.has(key);
  defineDefinite(flow, object, OWN_KEY, only(flow.unknown), false).isDefinite = false;
}

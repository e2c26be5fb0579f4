import path from 'node:path';
import type { Package } from '../analysis/result.ts';
import { moduleAt, type Place } from '../syntax/bundle.ts';
import type { SourcePlace } from './format.ts';
import type { Subject } from './subject.ts';
import { GENERATED, OWN_CODE } from './wording.ts';

const LONGEST_EXCERPT = 140;

/** A null character marks the packages that nobody has installed. */
export const showPackage = ({ name }: Pick<Package, 'name'>): string =>
  name === '' ? OWN_CODE : name === '\0' ? GENERATED : name.replace('\0', 'the ');

/** Source places and lines as the report shows them. */
export class Places {
  readonly #subject: Subject;
  readonly #lines = new Map<string, readonly string[]>();
  readonly #shown = new Map<string, string>();

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  locate(place: Place, name?: string): SourcePlace {
    const { file, line } = this.#subject.sources.locate(place, name);
    return { file: this.#show(file), line };
  }

  quote(place: Place, name?: string): SourcePlace & { readonly code?: string } {
    const { file, line, column = 1 } = this.#subject.sources.locate(place, name);
    const text = line === undefined ? undefined : this.#linesOf(moduleAt(place)!.id)[line - 1];
    return { file: this.#show(file), line, code: text && excerpt(text, column) };
  }

  packageOf(place: Place, file: string): string | undefined {
    const id = moduleAt(place)?.id;
    const installed = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1];
    return (
      installed ?? (id === undefined || (id.startsWith('\0') && !path.isAbsolute(id.slice(1))) ? GENERATED : undefined)
    );
  }

  /** Whether the code is the project's, and neither installed nor generated. */
  isOwn(place: Place): boolean {
    const id = moduleAt(place)?.id;
    return id !== undefined && this.packageOf(place, id.replaceAll('\\', '/')) === undefined;
  }

  /** Whether the author of the code wrote this word. Bundlers put placeholders of their own into chunks. */
  isWritten(word: string, place: Place): boolean {
    const id = moduleAt(place)?.id;
    return (
      id !== undefined &&
      this.packageOf(place, id.replaceAll('\\', '/')) !== GENERATED &&
      this.#linesOf(id).some((line) => line.includes(word))
    );
  }

  /** How the source may spell a name of the chunk, the likeliest first. */
  spellings(name: string, place: Place): string[] {
    return this.#subject.sources.ownerNames(name, place);
  }

  #show(file: string): string {
    let shown = this.#shown.get(file);
    if (shown === undefined) this.#shown.set(file, (shown = withoutMachinePath(file, this.#subject.root)));
    return shown;
  }

  #linesOf(id: string): readonly string[] {
    let lines = this.#lines.get(id);
    if (!lines) {
      const text = withoutRoot(this.#subject.readSource(id) ?? '', this.#subject.root);
      this.#lines.set(id, (lines = text.replace(/^\uFEFF/, '').split(/\r\n?|\n/)));
    }
    return lines;
  }
}

/** A published library may be a single line, so a long one is cut around the place. */
function excerpt(line: string, column: number): string {
  if (line.trim().length <= LONGEST_EXCERPT) return line.trim();
  const start = column < LONGEST_EXCERPT * 0.7 ? 0 : column - LONGEST_EXCERPT * 0.4;
  const end = start + LONGEST_EXCERPT;
  return `${start > 0 ? '…' : ''}${line.slice(start, end).trim()}${end < line.length ? '…' : ''}`;
}

/** Generated modules name files by their full paths. A root as short as `/app` is more likely a route, and gives nothing away. */
export function withoutRoot(text: string, root: string): string {
  const folder = root.replaceAll('\\', '/').replace(/\/$/, '');
  return folder.split('/').length > 2 ? text.replaceAll(`${folder}/`, './') : text;
}

/**
 * `file` is already relative to the root, but that can still spell out a path of this machine.
 *   ../../home/ada/lib/src/a.js => …/src/a.js        virtual:/home/ada/app/a.js => virtual:a.js
 */
export function withoutMachinePath(file: string, root: string): string {
  const folders = root.split(/[\\/]/).slice(1).filter(Boolean);
  const climbs = (/^(?:\.\.\/)*/.exec(file)?.[0].length ?? 0) / 3;
  const leavesProject = climbs > 0 && climbs >= folders.length;
  const inRoot = folders.length > 0 ? file.replace(`:${root.replaceAll('\\', '/').replace(/\/$/, '')}/`, ':') : file;
  if (!leavesProject && !/^\/|:\/(?!\/)/.test(inRoot)) return inRoot;
  const installed = inRoot.indexOf('node_modules/');
  return `…/${
    installed >= 0
      ? inRoot.slice(installed)
      : inRoot
          .split('/')
          .filter((part) => part !== '..')
          .slice(-2)
          .join('/')
  }`;
}

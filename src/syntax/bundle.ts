export type Format = 'es' | 'cjs' | 'iife' | 'umd';

/** The slice of a chunk that one source module was rendered to. */
export interface ModuleSpan {
  readonly id: string;
  readonly start: number;
  readonly end: number;
}

/** Code that the host puts around a chunk once it is edited. */
export interface AddedCode {
  /** The variables that it may use. */
  readonly names: ReadonlySet<string> | 'all';
  readonly saysUseStrict: boolean;
}

export interface ChunkSource {
  readonly fileName: string;
  readonly code: string;
  readonly isEntry: boolean;
  /** The exports that code outside the bundle may use. */
  readonly publicExports: readonly string[] | 'all';
  /** What such code uses of them, as in `['default', 'fetch']`. It may use all of an export that no path starts at. */
  readonly usedPaths?: readonly (readonly string[])[];
  /** In ascending order, without overlaps. Text between two spans belongs to no module. */
  readonly modules: readonly ModuleSpan[];
  /** The files and externals that the host knows it to import, however `code` spells them. */
  readonly imports?: readonly string[];
  readonly dynamicImports?: readonly string[];
  readonly addedCode?: AddedCode;
  /** For the report, which asks what a line costs: where the calls end that are taken to reach no unknown code. */
  readonly closedCalls?: ReadonlySet<number>;
}

/** One output of a build. */
export interface Bundle {
  readonly format: Format;
  readonly chunks: readonly ChunkSource[];
  /** The host builds it for Node, or for a runtime with Node's modules. */
  readonly isForServer?: boolean;
  /** The address of the folder that the chunks' names start in, if they import each other by way of it. */
  readonly publicPath?: string;
}

export interface Place {
  readonly chunk: ChunkSource;
  readonly offset: number;
}

export function moduleAt({ chunk, offset }: Place): ModuleSpan | undefined {
  let low = 0;
  let high = chunk.modules.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const span = chunk.modules[middle];
    if (offset < span.start) high = middle - 1;
    else if (offset >= span.end) low = middle + 1;
    else return span;
  }
  return undefined;
}

/** Whether a place lies among the bundler's own helpers. */
export const isInRuntime = (place: Place): boolean => /^\0\w+\/runtime\.js$/.test(moduleAt(place)?.id ?? '');

/** The name of the installed package that a module's id or path lies in, with its scope. */
export const installedPackageOf = (id: string): string | undefined =>
  /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1];

/** Thrown when an output must stay as it is. The message is the cause, as a clause: "it uses a `with` statement". */
export class GiveUp extends Error {
  readonly place: Place | undefined;

  constructor(cause: string, place?: Place) {
    super(cause);
    this.place = place;
  }
}

import fs from 'node:fs';
import path from 'node:path';
import { decodeText } from './encoding.ts';
import { TAG_PREFIX } from './tags.ts';

export const MAP_FILE = 'names.json';
export const MAP_VERSION = 1;

/** By output, then by tag: the name in the source. */
export type Outputs = Record<string, Record<string, string>>;

const HOW_TO_MAKE = "A build with enumShake({ names: 'minify' }) writes one to its report folder.";

/** A map that is missing, damaged or too new. */
export class MapError extends Error {
  override readonly name = 'MapError';
}

/** `given` is a `names.json` under any name, or the folder that holds one. */
export function readMap(given: string): Outputs {
  const isFile = fs.existsSync(given) ? !fs.statSync(given).isDirectory() : given.endsWith('.json');
  const file = isFile ? given : path.join(given, MAP_FILE);
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new MapError(
      code === 'ENOENT' || code === 'ENOTDIR'
        ? `There is no map of names at ${file}. ${HOW_TO_MAKE}`
        : `${file} cannot be read: ${message}`,
    );
  }
  let map: { formatVersion?: unknown; outputs?: unknown } | null;
  try {
    map = JSON.parse(decodeText(bytes));
  } catch {
    throw new MapError(`${file} is damaged: it is not valid JSON. Build the same sources again to replace it.`);
  }
  const version = map?.formatVersion;
  if (typeof version === 'number' && version > MAP_VERSION) {
    throw new MapError(
      `${file} has format version ${version}, which is newer than the version ${MAP_VERSION} that this enum-shake reads. Update enum-shake.`,
    );
  }
  const outputs = map?.outputs;
  if (version !== MAP_VERSION || !isRecord(outputs) || !Object.values(outputs).every(isTagTable)) {
    throw new MapError(`${file} is damaged, or is not a map of names. ${HOW_TO_MAKE}`);
  }
  return outputs as Outputs;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isTagTable = (table: unknown): boolean =>
  isRecord(table) &&
  Object.entries(table).every(([tag, name]) => tag.startsWith(TAG_PREFIX) && typeof name === 'string');

/** Replaces one output's tags. Those of the others stay, since a server's build may run in another process than its client's. */
export function writeMap(folder: string, output: string, tagged: ReadonlyMap<string, string>): void {
  const file = path.join(folder, MAP_FILE);
  let earlier: Outputs = {};
  try {
    earlier = readMap(file);
  } catch (error) {
    if (!(error instanceof MapError)) throw error;
  }
  const outputs = Object.entries({ ...earlier, [output]: Object.fromEntries(tagged) }).sort(([left], [right]) =>
    left < right ? -1 : 1,
  );
  fs.mkdirSync(folder, { recursive: true });
  // A log server may be reading the last map while a watcher writes the next.
  const draft = path.join(folder, `.${MAP_FILE}.${process.pid}`);
  try {
    fs.writeFileSync(
      draft,
      `${JSON.stringify({ formatVersion: MAP_VERSION, outputs: Object.fromEntries(outputs) }, null, 1)}\n`,
    );
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

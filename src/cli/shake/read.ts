import { constants } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseScript } from '../../finished/format.ts';
import { isInline, readDataUrl, splitMapComment, type Commented } from '../../finished/map-comment.ts';
import { lineStartsOf, parseSourceMap, underSourceRoot, type SourceMap } from '../../finished/source-map.ts';
import type { Log } from '../../pipeline/deliver.ts';
import { defaultLimits } from '../../policy/limits.ts';
import { printable } from '../../report/text.ts';
import { GiveUp, type Format } from '../../syntax/bundle.ts';
import { Failure } from '../failure.ts';
import { show } from './paths.ts';
import { referencesIn, type References } from './references.ts';

/** A script as it lies on disk. */
export interface ScriptFile extends Commented, References {
  readonly file: string;
  readonly bytes: Buffer;
  /** The byte-order mark, or nothing. */
  readonly mark: string;
  readonly format: Format;
}

const BYTE_ORDER_MARK = '\uFEFF';

/** `assumed` is its format if neither its name nor its syntax tells. */
export function readScript(file: string, assumed: Format | undefined): ScriptFile {
  if (fs.statSync(file).size > constants.MAX_STRING_LENGTH) throw tooLarge(file);
  const bytes = fs.readFileSync(file);
  const commented = splitMapComment(decode(file, bytes));
  if (commented.code.length > defaultLimits.codeLength) throw tooLarge(file);
  const mark = bytes.toString('utf8', 0, 3) === BYTE_ORDER_MARK ? BYTE_ORDER_MARK : '';
  try {
    const parsed = parseScript(file, commented.code, assumed, () => readMap(file, commented.url).map);
    return { file, bytes, mark, format: parsed.format, ...commented, ...referencesIn(parsed) };
  } catch (error) {
    if (error instanceof RangeError)
      throw new Failure(`${show(file)} cannot be shaken: its code is nested too deeply.`);
    if (!(error instanceof GiveUp)) throw error;
    const cause = printable(error.message.replace(/^it cannot be parsed \((.*)\)$/s, 'syntax error: $1'));
    const advice =
      /\.[cm]?js$/.test(file) || !path.extname(file)
        ? ''
        : ' An entry must be a JavaScript file that a bundler has built.';
    throw new Failure(`${showOffset(file, commented.code, error.place?.offset ?? 0)}: ${cause}.${advice}`);
  }
}

const tooLarge = (file: string): Failure =>
  new Failure(
    `${show(file)} cannot be shaken: it has more than ${defaultLimits.codeLength.toLocaleString('en')} characters of code.`,
  );

function decode(file: string, bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new Failure(`${show(file)} is not UTF-8 text. Save it as UTF-8.`);
  }
}

/** `file:line:column`. */
export function showOffset(file: string, code: string, offset: number): string {
  const starts = lineStartsOf(code.slice(0, offset));
  return `${show(file)}:${starts.length}:${offset - starts.at(-1)! + 1}`;
}

export interface MapFile {
  /** Missing for an inline map. */
  readonly file?: string;
  /** Missing if it cannot be used. */
  readonly map?: SourceMap;
}

/** The map that a script names, or else the one beside it. */
export function readMap(script: string, url: string | undefined, log?: Log): MapFile {
  const file = isInline(url)
    ? undefined
    : [pathOf(url, script), `${script}.map`].find((each) => each && fs.existsSync(each));
  if (!url && !file) return {};
  try {
    if (!file && !isInline(url)) throw new Error(`${url} is missing`);
    const json = isInline(url) ? readDataUrl(url) : new TextDecoder().decode(fs.readFileSync(file!));
    return { file, map: underSourceRoot(parseSourceMap(json, path.dirname(file ?? script))) };
  } catch (error) {
    log?.warn({
      code: 'SOURCE_MAP',
      text: `The source map of ${show(script)} cannot be used: ${printable((error as Error).message)}. The file is shaken without it, so its packages and pragmas are not known, and the result has no map.`,
    });
    return { file };
  }
}

/** The file that a relative URL names. */
export function pathOf(url: string | undefined, from: string): string | undefined {
  try {
    return url && fileURLToPath(new URL(url, pathToFileURL(from)));
  } catch {
    return undefined;
  }
}

import fs from 'node:fs';
import path from 'node:path';
import {
  DEFAULT_FOLDER,
  FORMAT_VERSION,
  HTML_FILE,
  JSON_FILE,
  READABLE_VERSIONS,
  type Report,
} from '../report/format.ts';
import { Failure } from './failure.ts';

const LISTS = ['files', 'members', 'functions', 'keepers', 'steps'] as const;
const HOW_TO_MAKE =
  'To make one, build with enumShake({ report: true }). If it is elsewhere, name its folder with --report.';

/** `given` is the value of `--report`: a folder, or one of the two files in it. */
export function readReport(given: string | undefined): Report {
  const file = given === undefined ? findUpwards() : fileIn(given);
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Failure(
      code === 'ENOENT' || code === 'ENOTDIR'
        ? `There is no report at ${file}. ${HOW_TO_MAKE}`
        : `${file} cannot be read: ${message}`,
    );
  }
  let report: Partial<Report> | null;
  try {
    report = JSON.parse(decode(bytes));
  } catch (error) {
    throw new Failure(
      `${file} is not valid ${error instanceof SyntaxError ? 'JSON' : 'UTF-8'}. Build again to replace it.`,
    );
  }
  if (typeof report?.formatVersion === 'number' && !READABLE_VERSIONS.includes(report.formatVersion)) {
    throw new Failure(
      `${file} has format version ${report.formatVersion}, and this enum-shake reads up to version ${FORMAT_VERSION}. Build again with this enum-shake.`,
    );
  }
  const isWhole =
    typeof report?.formatVersion === 'number' &&
    Array.isArray(report.outputs) &&
    report.outputs.every((output) => LISTS.every((list) => Array.isArray(output?.[list])));
  if (!isWhole) throw new Failure(`${file} is not a report of enum-shake. ${HOW_TO_MAKE}`);
  return report as Report;
}

function fileIn(given: string): string {
  if (path.basename(given) === HTML_FILE) return path.join(path.dirname(given), JSON_FILE);
  const isFolder = !/\.json$/i.test(given) || fs.existsSync(path.join(given, JSON_FILE));
  return isFolder ? path.join(given, JSON_FILE) : given;
}

function findUpwards(): string {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    const file = path.join(folder, DEFAULT_FOLDER, JSON_FILE);
    if (fs.existsSync(file)) return path.relative(process.cwd(), file);
    // Past the package's own folder, a report would be another project's.
    if (folder === path.dirname(folder) || fs.existsSync(path.join(folder, 'package.json')))
      return path.join(DEFAULT_FOLDER, JSON_FILE);
  }
}

/** A report that went through an editor or PowerShell may have a byte-order mark, or be UTF-16. */
function decode(bytes: Buffer): string {
  const isLittleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  return new TextDecoder(isLittleEndian ? 'utf-16le' : isBigEndian ? 'utf-16be' : 'utf-8', { fatal: true }).decode(
    bytes,
  );
}

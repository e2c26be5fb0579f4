import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { MAP_FILE, MapError } from '../names/map.ts';
import { Symbolicator } from '../names/symbolicate.ts';
import { DEFAULT_FOLDER } from '../report/format.ts';
import { ExitCode, Failure } from './failure.ts';

const USAGE = `Usage: enum-shake symbolicate [FILE | -m TEXT] [--report FOLDER]

Turns "minified:" tags back into names, and leaves all other text as it is.
Without FILE or TEXT, or with "-" for FILE, it reads standard input.

  -m, --message TEXT   The text itself.
  --report FOLDER      The folder of the build's ${MAP_FILE}, or that file. The default is the nearest ${DEFAULT_FOLDER}.

The exit code is 1 if a tag is not in the map, and 2 if the map or the file cannot be read.`;

/** How many unknown tags the message lists. A log from another build has no end of them. */
const MOST_LISTED = 5;

export async function symbolicateCommand(args: string[]): Promise<number> {
  const options = {
    message: { type: 'string', short: 'm' },
    report: { type: 'string' },
    help: { type: 'boolean', short: 'h' },
  } as const;
  const {
    values: { message, report, help },
    positionals,
  } = parseArgs({ args: joinMessage(args), options, allowPositionals: true });
  if (help) {
    console.log(USAGE);
    return ExitCode.done;
  }
  if (positionals.length + Number(message !== undefined) > 1)
    throw new Failure(`Give one file or one message, in quotes if it has spaces.\n\n${USAGE}`);
  const map = report ?? nearestMap();
  const symbolicator = load(map);

  const unknown = new Set<string>();
  const onUnknown = (tag: string): void => {
    if (unknown.has(tag) || unknown.size > MOST_LISTED) return;
    unknown.add(tag);
    // Said at once, since a log that is being followed never ends.
    if (unknown.size > MOST_LISTED) console.error('enum-shake: There are more unknown tags.');
    else
      console.error(
        `enum-shake: The unknown tag ${tag} is left as it is.${unknown.size === 1 ? ` Is ${map} from the build that wrote this text?` : ''}`,
      );
  };
  if (message === undefined) await convert(positionals[0] ?? '-', (input) => symbolicator.bytes(input, onUnknown));
  else console.log('%s', symbolicator.text(message, onUnknown));
  return unknown.size > 0 ? ExitCode.notFound : ExitCode.done;
}

/** `parseArgs` refuses a value that starts with a dash, as a line of a log may. */
function joinMessage(args: readonly string[]): string[] {
  const at = args.findIndex((argument) => argument === '-m' || argument === '--message');
  return at < 0 || at === args.length - 1 ? [...args] : args.toSpliced(at, 2, `--message=${args[at + 1]}`);
}

function load(map: string): Symbolicator {
  try {
    return new Symbolicator(map);
  } catch (error) {
    throw error instanceof MapError ? new Failure(error.message) : error;
  }
}

function nearestMap(): string {
  for (let folder = process.cwd(); ; folder = path.dirname(folder)) {
    const file = path.join(folder, DEFAULT_FOLDER, MAP_FILE);
    if (fs.existsSync(file)) return path.relative(process.cwd(), file);
    // Past the package's own folder, a map would be another project's.
    if (folder === path.dirname(folder) || fs.existsSync(path.join(folder, 'package.json')))
      return path.join(DEFAULT_FOLDER, MAP_FILE);
  }
}

/** How the output of each packer starts, with the command that undoes it. Brotli has no such mark. */
const PACKERS: readonly (readonly [name: string, start: string, unpack: string])[] = [
  ['gzip', '1f8b08', 'gzip -dc'],
  ['zstd', '28b52ffd', 'zstd -dc'],
  ['xz', 'fd377a585a00', 'xz -dc'],
  ['bzip2', '425a683[1-9]314159', 'bzip2 -dc'],
  ['zip', '504b0304', 'unzip -p'],
];

/** No tag would be found in it, which looks like a log without tags. */
async function* refusingCompressed(input: AsyncIterable<Uint8Array>, file: string): AsyncGenerator<Uint8Array> {
  let isFirst = true;
  for await (const piece of input) {
    const start = isFirst ? Buffer.from(piece.subarray(0, 8)).toString('hex') : '';
    const [name, , unpack] =
      (isFirst && file.endsWith('.br')
        ? ['Brotli', '', 'brotli -dc']
        : PACKERS.find(([, mark]) => new RegExp(`^${mark}`).test(start))) ?? [];
    if (name)
      throw new Failure(
        `${file === '-' ? 'Standard input' : file} is compressed with ${name}. Unpack it first: ${unpack} ${file === '-' ? 'FILE' : file} | enum-shake symbolicate`,
      );
    isFirst = false;
    yield piece;
  }
}

async function convert(
  file: string,
  transform: (input: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>,
): Promise<void> {
  try {
    await pipeline(
      file === '-' ? process.stdin : fs.createReadStream(file),
      (input: AsyncIterable<Uint8Array>) => transform(refusingCompressed(input, file)),
      process.stdout,
      { end: false },
    );
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE') return;
    if (code === 'ENOENT') throw new Failure(`There is no file ${file}. To pass the text itself, use -m.`);
    throw code ? new Failure(`${file === '-' ? 'Standard input' : file} cannot be converted: ${message}`) : error;
  }
}

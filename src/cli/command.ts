import fs from 'node:fs';
import { nearest } from '../report/nearest.ts';
import { ExitCode, Failure } from './failure.ts';
import { symbolicateCommand } from './symbolicate.ts';
import { whyCommand } from './why.ts';

const USAGE = `Usage: enum-shake <command> [options]

  shake ENTRY... --out FOLDER    Shakes a finished bundle, and writes the result to another folder.
  why                            Says what was dropped of each package, and which lines cost the most.
  why NAME                       Says why a member or function stays, from its use back to the entry.
  symbolicate [FILE | -m TEXT]   Turns "minified:" tags back into names.

  --report FOLDER                The report's folder. The default is the nearest .enum-shake.
  -h, --help                     Also after a command.
  -v, --version`;

const COMMANDS = new Map<string, (args: string[]) => number | Promise<number>>([
  // The analysis takes longer to load than the other commands take to run.
  ['shake', async (args) => (await import('./shake/command.ts')).shakeCommand(args)],
  ['why', whyCommand],
  ['symbolicate', symbolicateCommand],
]);

/** Returns the exit code. */
export async function runCommand(args: readonly string[]): Promise<number> {
  try {
    return await dispatch(args);
  } catch (error) {
    const isMisuse = (error as NodeJS.ErrnoException).code?.startsWith('ERR_PARSE_ARGS');
    if (!(error instanceof Failure) && !isMisuse) throw error;
    console.error(
      `enum-shake: ${isMisuse ? `${(error as Error).message.split('. ')[0]}. See enum-shake ${args[0]} --help.` : (error as Error).message}`,
    );
    return error instanceof Failure ? error.exitCode : ExitCode.misuse;
  }
}

function dispatch([name, ...args]: readonly string[]): number | Promise<number> {
  if (name === undefined) throw new Failure(`A command is missing.\n\n${USAGE}`);
  const command = COMMANDS.get(name);
  if (command) return command(args);
  if (name === '--help' || name === '-h' || name === 'help') console.log(USAGE);
  else if (name === '--version' || name === '-v')
    console.log(JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
  else {
    const meant = nearest(name, COMMANDS.keys(), 2);
    throw new Failure(
      `${name.startsWith('-') ? `A command must come before "${name}"` : `There is no command "${name}"`}.${meant ? ` Did you mean "${meant}"?` : ''}\n\n${USAGE}`,
    );
  }
  return ExitCode.done;
}

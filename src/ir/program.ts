import type { Routine } from '../syntax/bindings.ts';
import type { Program } from '../syntax/program.ts';
import type { Lowering } from './builder.ts';
import type { Code } from './code.ts';
import { Notes } from './notes.ts';
import { Constants } from './primitives.ts';
import { lowerRoutine } from './routines.ts';

/** Lowers each routine when it is first asked for. Most code of a large library never is. */
export class LoweredProgram implements Lowering {
  readonly program: Program;
  readonly constants: Constants;
  readonly notes = new Notes();
  readonly regionSize: number;
  private readonly codes = new Map<Routine, Code>();

  constructor(program: Program, regionSize: number) {
    this.program = program;
    this.constants = new Constants(program.spellings.definedNames);
    this.regionSize = regionSize;
  }

  codeOf(routine: Routine): Code {
    let code = this.codes.get(routine);
    if (!code) this.codes.set(routine, (code = lowerRoutine(this, routine)));
    return code;
  }
}

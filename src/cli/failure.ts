export const ExitCode = { done: 0, notFound: 1, misuse: 2 } as const;

/** Shown as its message alone, without a stack trace. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number = ExitCode.misuse) {
    super(message);
    this.exitCode = exitCode;
  }
}

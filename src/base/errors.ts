/** Something thrown on purpose, as opposed to an internal fault. It skips the stack trace, which is slow to take. */
export abstract class Unwinding {}

/** An error for the user, as in `new VimError('E486: Pattern not found: x')`. It ends the running command. */
export class VimError extends Unwinding {
  constructor(readonly message: string) {
    super();
  }
}

/** CTRL-C was pressed. */
export class Interrupt extends Unwinding {}

/** The editor is exiting; only the outermost loop catches this. */
export class Exit extends Unwinding {
  constructor(readonly status: number) {
    super();
  }
}

/** Throws a `VimError` from within an expression: `find(name) ?? fail('E121: …')`. */
export function fail(message: string): never {
  throw new VimError(message);
}

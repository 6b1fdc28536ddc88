// The ways into the Ex executor.
import { Autocommands } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import { NO_MODIFIERS } from '../editor/modifiers.ts';
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import { runClause, runScript } from './execute.ts';
import { type ScriptLines, Program, type Purpose } from './program.ts';
import { type CallFrame, Interpreter, type Reads } from './script/interpreter.ts';
import { apartAs } from '../editor/context.ts';
import type { TypedLines } from '../editor/services.ts';
import type { ScriptLocation } from '../editor/scripts.ts';

const MIN_DEPTH_LIMIT = 200;

/** Runs `work` as a command line of its own within whatever is running. */
export function nested(interpreter: Interpreter, reads: Reads, work: (frame: CallFrame) => unknown): void {
  const { editor, frame } = interpreter;
  const { errors, origin } = editor;
  const outerReads = frame.reads;
  if (interpreter.depth >= MIN_DEPTH_LIMIT && interpreter.depth >= editor.options.maxfuncdepth) {
    fail('E169: Command too recursive');
  }
  if (interpreter.depth++ === 0) interpreter.startAfresh();
  errors.hasFailed = false;
  frame.reads = reads;
  try {
    if (editor.modifiers === NO_MODIFIERS) work(frame);
    else apartAs(editor, 'commands', () => work(frame));
  } finally {
    interpreter.depth--;
    frame.reads = outerReads;
    editor.origin = origin;
  }
}

/** `following` gives more lines if the text opens a block and does not close it. */
function runCached(frame: CallFrame, text: Bytes, following?: ScriptLines): void {
  const programs = frame.scope.programs;
  const known = programs.get(text);
  const program = known ?? new Program(frame.scope, 'command line', [{ text }], undefined);
  program.source = following;
  try {
    runClause(program, program.top, frame);
  } finally {
    if (following && program.current !== program.top) program.after(program.top);
    program.source = undefined;
  }
  if (program.lines.length > 1 || program.isCutOff) programs.delete(text);
  else if (!known && !program.top.isOpen) programs.set(text, program);
}

/** Runs commands as part of the running function or script, as `:execute` does: they may `:return` from it. */
export function runInline(interpreter: Interpreter, text: Bytes, following?: ScriptLines): void {
  const { reads } = interpreter.frame;
  nested(interpreter, reads === 'keyboard' ? 'other' : reads, (frame) => runCached(frame, text, following));
}

/** A block can be spread over several autocommands. */
function followingAutocommands(editor: Editor, origin: ScriptLocation): ScriptLines | undefined {
  const autocommands = editor.state.get(Autocommands);
  return autocommands.running?.origin === origin ? sourceOf(() => autocommands.takeNext()) : undefined;
}

/** With an origin, the commands see no function's variables, and their errors do not stop the caller. */
export function runEx(editor: Editor, text: Bytes, origin?: ScriptLocation): void {
  const interpreter = editor.state.get(Interpreter);
  const following = origin && followingAutocommands(editor, origin);
  const run = (): void => nested(interpreter, 'other', (frame) => runCached(frame, text, following));
  if (!origin) return run();
  const { errors } = editor;
  const { hasFailed } = errors;
  interpreter.apart(origin, run);
  errors.hasFailed = hasFailed || (errors.hasFailed && errors.isAborting);
}

/** Parses commands once, for `:global` and the like to run many times. The function says whether all went well. */
export function compileEx(editor: Editor, text: Bytes): () => boolean {
  const interpreter = editor.state.get(Interpreter);
  const program = new Program(interpreter.frame.scope, 'command line', [{ text }], undefined);
  const work = (frame: CallFrame): unknown => runClause(program, program.top, frame);
  return () => {
    nested(interpreter, 'other', work);
    return !editor.errors.hasFailed;
  };
}

function sourceOf(nextLine: (purpose: Purpose) => Bytes | undefined): ScriptLines {
  return (purpose) => {
    const text = nextLine(purpose);
    return text === undefined ? undefined : { text };
  };
}

export function runExLines(editor: Editor, nextLine: TypedLines): void {
  const interpreter = editor.state.get(Interpreter);
  const program = new Program(interpreter.frame.scope, 'command line', [], undefined);
  program.source = sourceOf((purpose) => {
    const isText = purpose === 'text' || purpose === 'raw';
    return nextLine(program.lines.length > 0, { isText, depth: program.depth + Number(purpose === 'body') });
  });
  nested(interpreter, 'keyboard', (frame) => {
    runClause(program, program.top, frame);
    if (!editor.errors.hasFailed) program.after(program.top);
  });
}

/** Runs lines as those of a script are run, but within the running function. */
export function runLines(editor: Editor, lines: readonly Bytes[]): void {
  const interpreter = editor.state.get(Interpreter);
  const program = new Program(
    interpreter.frame.scope,
    'script',
    lines.map((text) => ({ text })),
    undefined,
  );
  nested(interpreter, 'other', (frame) => runScript(program, frame));
}

// Running a command line within whatever is running.
import { CallFrame, Interpreter, type Reads } from './script/interpreter.ts';
import { E, fail } from '../base/errors.ts';
import { NO_MODIFIERS } from '../editor/modifiers.ts';
import { apartAs } from '../editor/context.ts';
import type { Bytes } from '../base/bytes.ts';
import { Program, type StatementCompiler } from './program.ts';
import type { ScriptLines } from '../vimscript/statements/tree.ts';
import { ParsedLines } from './syntax-rules.ts';
import { runClause } from './execute.ts';

const MIN_DEPTH_LIMIT = 200;

/** Runs `work` as a command line of its own within whatever is running. */
export function nested(interpreter: Interpreter, reads: Reads, work: (frame: CallFrame) => unknown): void {
  const { editor, frame } = interpreter;
  const { errors, origin } = editor;
  const outerReads = frame.reads;
  if (interpreter.depth >= MIN_DEPTH_LIMIT && interpreter.depth >= editor.options.maxfuncdepth) {
    fail(E.commandTooRecursive);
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
export function runCommandLine(
  frame: CallFrame,
  text: Bytes,
  compile: StatementCompiler,
  following?: ScriptLines,
): void {
  const cache = frame.scope.interpreter.editor.state.get(ParsedLines);
  const line = cache.get(text);
  const { tree } = line;
  tree.source = following;
  try {
    runClause(line.programFor(frame.scope, compile).top, frame);
  } finally {
    if (following && tree.depth > 0) tree.complete();
    tree.source = undefined;
    cache.keep(text, line);
  }
}

/** Runs commands as part of the running function or script, as `:execute` does: they may `:return` from it. */
export function runInline({ scope: { interpreter }, compile }: Program, text: Bytes, following: ScriptLines): void {
  const { reads } = interpreter.frame;
  nested(interpreter, reads === 'keyboard' ? 'other' : reads, (frame) =>
    runCommandLine(frame, text, compile, following),
  );
}

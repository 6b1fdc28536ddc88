// The ways into the Ex executor.
import { Autocommands } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import type { Bytes } from '../base/bytes.ts';
import { runClause, runScript } from './execute.ts';
import { Program } from './program.ts';
import { type CallFrame, Interpreter } from './script/interpreter.ts';
import type { TypedLines } from '../editor/services.ts';
import { nested, runCommandLine } from './command-line.ts';
import { compileStatement } from './compile-statement.ts';
import { ScriptTree } from '../vimscript/statements/script-tree.ts';
import { EditorSyntax } from './syntax-rules.ts';
import type { LinePurpose, ScriptLines, ScriptLocation } from '../vimscript/statements/tree.ts';
import { isNameTaken } from './script/define.ts';

/** A block can be spread over several autocommands. */
function followingAutocommands(editor: Editor, origin: ScriptLocation): ScriptLines | undefined {
  const autocommands = editor.state.get(Autocommands);
  return autocommands.running?.origin === origin ? sourceOf(() => autocommands.takeNext()) : undefined;
}

/** With an origin, the commands see no function's variables, and their errors do not stop the caller. */
export function runEx(editor: Editor, text: Bytes, origin?: ScriptLocation): void {
  const interpreter = editor.state.get(Interpreter);
  const following = origin && followingAutocommands(editor, origin);
  const run = (): void =>
    nested(interpreter, 'other', (frame) => runCommandLine(frame, text, compileStatement, following));
  if (!origin) return run();
  const { errors } = editor;
  const { hasFailed } = errors;
  interpreter.apart(origin, run);
  errors.hasFailed = hasFailed || (errors.hasFailed && errors.isAborting);
}

/** For the running function or script. */
function programOf(editor: Editor, tree: ScriptTree): Program {
  return new Program(editor.state.get(Interpreter).frame.scope, tree, compileStatement);
}

/** Parses commands once, for `:global` and the like to run many times. The function says whether all went well. */
export function compileEx(editor: Editor, text: Bytes, takeMarked?: Program['takeMarked']): () => boolean {
  const interpreter = editor.state.get(Interpreter);
  const program = programOf(editor, new ScriptTree('command line', editor.state.get(EditorSyntax), [{ text }]));
  program.takeMarked = takeMarked;
  const work = (frame: CallFrame): unknown => runClause(program.top, frame);
  return () => {
    nested(interpreter, 'other', work);
    return !editor.errors.hasFailed;
  };
}

function sourceOf(nextLine: (purpose: LinePurpose) => Bytes | undefined): ScriptLines {
  return (purpose) => {
    const text = nextLine(purpose);
    return text === undefined ? undefined : { text };
  };
}

export function runExLines(editor: Editor, nextLine: TypedLines): void {
  const interpreter = editor.state.get(Interpreter);
  const source = sourceOf((purpose): Bytes | undefined => {
    const isText = purpose === 'text' || purpose === 'raw';
    return nextLine(tree.lines.length > 0, { isText, depth: tree.depth + Number(purpose === 'body') });
  });
  const rules = editor.state.get(EditorSyntax);
  const tree = new ScriptTree('command line', rules, [], source, (place, bang) =>
    isNameTaken(interpreter, place, bang),
  );
  nested(interpreter, 'keyboard', (frame) => {
    runClause(programOf(editor, tree).top, frame);
    if (!editor.errors.hasFailed) tree.complete();
  });
}

/** Runs lines as those of a script are run, but within the running function. */
export function runLines(editor: Editor, lines: readonly Bytes[]): void {
  const interpreter = editor.state.get(Interpreter);
  const kind = interpreter.frame.scope.isLocal ? 'function' : 'script';
  const program = programOf(
    editor,
    new ScriptTree(
      kind,
      editor.state.get(EditorSyntax),
      lines.map((text) => ({ text })),
    ),
  );
  nested(interpreter, 'other', (frame) => runScript(program, frame));
}

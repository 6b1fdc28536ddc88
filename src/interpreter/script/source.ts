// Running a script file.
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { convertText } from '../../files/encodings.ts';
import { expandEnv, fullPath, isFolder } from '../../editor/files/paths.ts';
import { readText } from '../../files/text-file.ts';
import { callStack, Script, Scripts } from '../../editor/scripts.ts';
import { Signal } from '../../base/signal.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { runScript } from '../execute.ts';
import { Program } from '../program.ts';
import { Interpreter } from './interpreter.ts';
import { ScriptTree } from '../../vimscript/statements/script-tree.ts';
import { EditorSyntax } from '../syntax-rules.ts';
import { compileStatement } from '../compile-statement.ts';
import type { SourceLine } from '../../vimscript/statements/tree.ts';
import { nested } from '../command-line.ts';

const CONTINUATION = /^[ \t]*(?:\\|"\\ )/;

/** Hands out the lines of a script, each joined with its continuation lines. */
export class ScriptReader {
  /** From `:scriptencoding`. */
  encoding: Bytes | undefined = undefined;
  private index = 0;

  constructor(
    private readonly editor: Editor,
    private readonly script: Pick<Script, 'id' | 'version'>,
    private readonly lines: readonly Bytes[],
    private readonly firstLine: number,
  ) {}

  /** With `C` in 'cpoptions', but for the editor's own scripts. */
  private get readsLinesApart(): boolean {
    const { options, host, state } = this.editor;
    return (
      options.cpoptions.includes('C') &&
      !state.get(Scripts).byId(this.script.id)?.path.startsWith(`${host.runtimeFolder}/`)
    );
  }

  next(raw: boolean): SourceLine | undefined {
    const { editor, script, lines, encoding } = this;
    if (this.index >= lines.length) return undefined;
    const origin = { scriptId: script.id, line: this.index + this.firstLine, version: script.version };
    let text = lines[this.index++];
    for (; !raw && this.index < lines.length; this.index++) {
      const line = lines[this.index];
      if (!CONTINUATION.test(line) || this.readsLinesApart) break;
      const start = skipBlanks(line);
      if (line[start] === '\\') text += line.slice(start + 1);
    }
    return { text: (encoding && convertText(editor, text, encoding, 'utf-8')) || text, origin };
  }
}

/** The readers of the scripts that are being sourced, the innermost last. */
export class Sourcing {
  readonly readers: ScriptReader[] = [];
  /** After a file has run, with the milliseconds that took. */
  readonly onSourced = new Signal<Bytes, number>();
}

/** `path` names the script, which keeps its `s:` variables from one run to the next. */
function runSource(editor: Editor, path: Bytes, lines: readonly Bytes[], firstLine: number): void {
  const interpreter = editor.state.get(Interpreter);
  const { all } = interpreter.scripts;
  const { readers } = editor.state.get(Sourcing);
  const script = all.find((each) => each.path === path) ?? new Script(all.length + 1, path);
  all[script.id - 1] = script;
  script.timesSourced++;
  script.version = 1;
  const reader = new ScriptReader(editor, script, lines, firstLine);
  const tree = new ScriptTree('script', editor.state.get(EditorSyntax), [], (purpose) =>
    reader.next(purpose === 'raw'),
  );
  const program = new Program(interpreter.topScope, tree, compileStatement);
  const run = (): void => nested(interpreter, 'script', (frame) => runScript(program, frame));
  readers.push(reader);
  try {
    interpreter.apart({ scriptId: script.id, line: 0 }, run, path);
  } finally {
    readers.pop();
  }
}

/** A CTRL-V before the end of a line makes the line break a part of it. */
function splitScript(text: Bytes): Bytes[] {
  const lines = text.split(text.includes('\x16\n') ? /(?<!(?<!\x16)\x16(?:\x16\x16)*)\n/ : '\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function trace({ options, messages }: Editor, text: Bytes): void {
  if (options.verbose > 1) messages.trace(text);
}

/** Does `work` between the events of sourcing, unless a SourceCmd takes its place. Says whether there was a script. */
function withEvents(editor: Editor, path: Bytes, work: () => boolean): boolean {
  const subject = { match: path };
  if (!hasAutocommands(editor, 'SourceCmd', subject) || !fire(editor, 'SourceCmd', subject)) {
    fire(editor, 'SourcePre', subject);
    if (!work()) return false;
  }
  const { errors } = editor;
  if (!(errors.isAborting && errors.hasFailed)) fire(editor, 'SourcePost', subject);
  return true;
}

export function sourceBuffer(editor: Editor, { first, last }: LineRange): void {
  const { path, number, text } = editor.buffer;
  const name = path || `:source buffer=${number}`;
  const lines = text.lines(first, last);
  withEvents(editor, name, () => (runSource(editor, name, lines, first), true));
}

/** Says whether the file could be read. Its errors are reported; only what a `:try` may catch is thrown. */
export function sourceFile(editor: Editor, name: Bytes): boolean {
  const path = fullPath(editor, expandEnv(editor, name));
  if (isFolder(editor, path)) {
    editor.messages.show(`Cannot source a directory: "${name}"`);
    return false;
  }
  return withEvents(editor, path, () => {
    const start = performance.now();
    const text = readText(editor, path);
    const caller = editor.options.verbose > 1 ? callStack(editor).at(-1) : undefined;
    const place = caller ? `line ${caller.line}: ` : '';
    trace(editor, `${place}${text === undefined ? 'could not source' : 'sourcing'} "${name}"`);
    if (text === undefined) return false;
    runSource(editor, path, splitScript(text), 1);
    editor.state.get(Sourcing).onSourced.emit(path, performance.now() - start);
    trace(editor, `finished sourcing ${name}`);
    if (caller) trace(editor, `continuing in ${caller.name}`);
    return true;
  });
}

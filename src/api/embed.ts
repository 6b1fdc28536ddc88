// The library's editor: ordinary strings and Errors outside, byte strings and Vim's errors inside.
import { clampCursor } from '../layout/cursor.ts';
import { replaceLines } from '../editor/edit.ts';
import type { Editor } from '../editor/editor.ts';
import { modeName } from '../modes/mode-name.ts';
import { closeUndoStep } from '../editor/undo.ts';
import { embeddedHost } from '../host/embedded-host.ts';
import { HeadlessHost } from '../host/headless-host.ts';
import { MemoryStreams } from '../host/streams.ts';
import { surroundingsOf } from '../host/process-environment.ts';
import type { EditorSettings, HeadlessEditor, ScriptValue, TextChange } from '../index.ts';
import { SteppedLoop } from '../modes/main-loop.ts';
import { Screen } from '../screen/screen.ts';
import { VimDict } from '../vimscript/dict.ts';
import { toEcho } from '../vimscript/show.ts';
import { Blob, NONE, type Value, VimFloat, VimList } from '../vimscript/values.ts';
import { toBuffer, toBytes, toUnicode } from '../base/bytes.ts';
import { Exit } from '../base/errors.ts';
import { parseKeys } from '../base/keys.ts';
import { Lines } from '../text/lines.ts';
import { parseCommandLine } from './arguments.ts';
import { assemble } from './assemble.ts';
import { startUp } from './startup.ts';
import { asVimError } from '../vimscript/failure.ts';

function toScriptValue(value: Value): ScriptValue {
  if (typeof value === 'string') return toUnicode(value);
  if (value === NONE || value === null) return null;
  if (typeof value !== 'object') return value;
  if (value instanceof VimFloat) return value.value;
  if (value instanceof Blob) return new Uint8Array(toBuffer(value.bytes));
  if (value instanceof VimList) return value.items.map(toScriptValue);
  if (value instanceof VimDict)
    return Object.fromEntries(value.entries().map(([key, item]) => [toUnicode(key), toScriptValue(item)]));
  return toUnicode(toEcho(value));
}

class Embedded implements HeadlessEditor {
  readonly #editor: Editor;
  readonly #loop: SteppedLoop;
  #hasExited = false;

  constructor(editor: Editor) {
    this.#editor = editor;
    this.#loop = new SteppedLoop(editor);
  }

  get text(): string {
    return this.#editor.buffer.text.lines().map(toUnicode).join('\n');
  }

  set text(text: string) {
    const editor = this.#editor;
    this.#guarded(() => {
      closeUndoStep(editor);
      replaceLines(editor.buffer, 1, editor.buffer.lineCount, toBytes(text).split('\n'));
      closeUndoStep(editor);
      clampCursor(editor.window);
    });
  }

  get cursor(): { line: number; index: number } {
    const { cursor, cursorLine } = this.#editor.window;
    return { line: cursor.line, index: toUnicode(cursorLine.slice(0, cursor.col)).length };
  }

  get mode(): string {
    return toUnicode(modeName(this.#editor));
  }

  type(keys: string): void {
    this.#guarded(() => this.#loop.type(parseKeys(toBytes(keys)), true));
  }

  ex(commands: string): string {
    const editor = this.#editor;
    let shown = '';
    const stop = editor.messages.onText.listen((text) => (shown += text));
    const errors = this.#guarded(() => editor.errors.record(() => editor.runEx(toBytes(commands))));
    stop();
    editor.messages.dismiss();
    if (editor.mode === 'normal') closeUndoStep(editor);
    if (errors?.length) throw new Error(toUnicode(errors[0].message));
    return toUnicode(shown).replace(/^\n+/, '');
  }

  evaluate(expression: string): ScriptValue {
    const editor = this.#editor;
    let result: ScriptValue = null;
    const errors = this.#guarded(() =>
      editor.errors.record(() => (result = toScriptValue(editor.evaluate(toBytes(expression))))),
    );
    if (errors?.length) throw new Error(toUnicode(errors[0].message));
    return result;
  }

  screen(): string[] {
    const screen = this.#editor.state.get(Screen);
    screen.update();
    const { rows, columns, chars } = screen.compose();
    return Array.from({ length: rows }, (_, row) =>
      toUnicode(chars.slice(row * columns, (row + 1) * columns).join('')).trimEnd(),
    );
  }

  onChange(listener: (change: TextChange) => void): () => void {
    const editor = this.#editor;
    const stop = editor.onChange.listen((buffer, { first, removed, inserted }) => {
      if (buffer === editor.buffer)
        listener({ first, removed: removed.lines().map(toUnicode), inserted: inserted.lines().map(toUnicode) });
    });
    let isListening = true;
    editor.lineListeners++;
    return () => {
      if (isListening) editor.lineListeners--;
      isListening = false;
      stop();
    };
  }

  /** After `:quit` the text can still be read, but nothing runs. */
  #guarded<Result>(work: () => Result): Result | undefined {
    if (this.#hasExited) throw new Error('The editor has quit');
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Exit)) throw new Error(toUnicode(asVimError(thrown).message), { cause: thrown });
      this.#hasExited = true;
      return undefined;
    }
  }
}

export function embed({ text = '', rows = 24, columns = 80, host }: EditorSettings): HeadlessEditor {
  const system = host && new HeadlessHost(surroundingsOf(host.cwd, host.env ?? {}), new MemoryStreams(Buffer.alloc(0)));
  const editor = assemble(embeddedHost(system));
  const size = `set nomore shortmess+=I lines=${Math.trunc(rows)} columns=${Math.trunc(columns)}`;
  startUp(editor, parseCommandLine(['-u', 'NONE', '-i', 'NONE', '-N', '-n', '--not-a-term', '--cmd', size]));
  if (text !== '') editor.buffer.reset(Lines.ofLines(toBytes(text).split('\n')));
  return new Embedded(editor);
}

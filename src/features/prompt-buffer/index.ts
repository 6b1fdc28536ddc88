// Prompt buffers: Insert mode edits only the last line, after a prompt, and Enter hands that line to a callback.
import type { TextBuffer } from '../../editor/buffer.ts';
import { toCallback } from '../../builtins/deferred.ts';
import { insertLines, setLine } from '../../editor/edit.ts';
import { addFunctions, type Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { bufferArg } from '../../builtins/workspace/arguments.ts';
import { Inserting, type Insertion } from '../../modes/insert/insertion.ts';
import { addNormalKeys, type NormalKey } from '../../modes/normal/table.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Funcref, Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, type Key } from '../../base/keys.ts';

class Prompt {
  text: Bytes = '% ';
  callback: Funcref | undefined = undefined;
  interrupt: Funcref | undefined = undefined;
}

class Suspended {
  /** The prompt buffer in which CTRL-W interrupted Insert mode. */
  buffer: TextBuffer | undefined = undefined;
  isLeft = false;
}

const isPrompt = (buffer: TextBuffer): boolean => buffer.options.buftype === 'prompt';

/** Makes the last line start with the prompt, and keeps the cursor behind that. */
function showPrompt(insertion: Insertion): void {
  const { buffer, window } = insertion;
  if (!isPrompt(buffer)) return;
  insertion.editor.state.drop(Suspended);
  const { text } = buffer.state.get(Prompt);
  const last = buffer.line(buffer.lineCount);
  if (last === '' && text !== '') setLine(buffer, buffer.lineCount, text);
  else if (!last.startsWith(text)) insertLines(buffer, buffer.lineCount, [text]);
  const line = buffer.lineCount;
  if (window.cursor.line !== line || !last.startsWith(text)) window.moveTo({ line, col: buffer.line(line).length });
  else if (window.cursor.col < text.length) window.moveTo({ line, col: text.length });
  insertion.start = insertion.limit = { line, col: text.length };
}

function submit({ editor, buffer, window }: Insertion): void {
  const { text, callback } = buffer.state.get(Prompt);
  const entered = buffer.line(buffer.lineCount);
  insertLines(buffer, buffer.lineCount, ['']);
  window.moveTo({ line: buffer.lineCount, col: 0 });
  if (callback) editor.call(callback, [entered.slice(entered.startsWith(text) ? text.length : 0)]);
}

/** CTRL-W starts a window command, as it does in a terminal. */
function interceptKey(insertion: Insertion, key: Key): boolean {
  const { editor, buffer, queue } = insertion;
  if (!isPrompt(buffer)) return false;
  const prompt = buffer.state.get(Prompt);
  if (key === '\r' || key === '\n') submit(insertion);
  else if (key === ctrl('C') && prompt.interrupt) editor.call(prompt.interrupt, []);
  else if (key === ctrl('W')) {
    queue.replayFirst(key);
    insertion.ending = 'suspendInPlace';
    Object.assign(editor.state.get(Suspended), { buffer, isLeft: false });
  } else return false;
  if (!isPrompt(editor.buffer)) insertion.ending = 'stop';
  return true;
}

/** After CTRL-W, Insert mode goes on only in the prompt buffer, now or when that is next entered. */
function followWindow(editor: Editor): void {
  const suspended = editor.state.peek(Suspended);
  if (!suspended || suspended.isLeft === (suspended.buffer !== editor.buffer)) return;
  suspended.isLeft = !suspended.isLeft;
  inputState(editor).resumeMode = suspended.isLeft ? undefined : 'insert';
}

function isBeforeInput({ buffer, window: { cursor } }: Editor): boolean {
  return isPrompt(buffer) && (cursor.line < buffer.lineCount || cursor.col < buffer.state.get(Prompt).text.length);
}

const REFUSED_KEYS: readonly NormalKey[] = [
  {
    keys: 'd c x X D C s S r p P gp gP ]p [p ~ g~ gu gU g? gq gw = ! <lt> > <C-a> <C-x>',
    help: 'in a prompt buffer, fail unless the cursor is in the text after the last prompt',
    when: isBeforeInput,
    run: ({ editor }) => editor.errors.beep(),
  },
  {
    keys: 'o O u',
    help: 'in a prompt buffer, fail',
    modes: 'n',
    when: ({ buffer }) => isPrompt(buffer),
    run: ({ editor }) => editor.errors.beep(),
  },
];

/** Anything that names no buffer is passed over in silence. */
const promptOf = (editor: Editor, which: Value): Prompt | undefined =>
  typeof which === 'object' ? undefined : bufferArg(editor, which)?.state.get(Prompt);

const setter =
  (name: 'callback' | 'interrupt'): Builtin<Editor>['run'] =>
  ([buffer, callee], editor) => {
    const prompt = promptOf(editor, buffer);
    if (prompt) prompt[name] = toCallback(editor, callee);
  };

const FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'prompt_getprompt',
    signature: '(buf: number|string): string',
    help: 'the prompt of a prompt buffer',
    onError: '',
    run([value], editor) {
      const buffer = bufferArg(editor, value);
      return buffer && isPrompt(buffer) ? buffer.state.get(Prompt).text : '';
    },
  },
  {
    name: 'prompt_setprompt',
    signature: '(buf: number|string, text: string): void',
    help: 'set the prompt of a prompt buffer',
    unsafe: true,
    run([buffer, text], editor) {
      const prompt = promptOf(editor, buffer);
      if (prompt) prompt.text = toText(text);
    },
  },
  {
    name: 'prompt_setcallback',
    signature: '(buf: number|string, expr: any): void',
    help: 'set the function that gets each line entered in a prompt buffer',
    unsafe: true,
    run: setter('callback'),
  },
  {
    name: 'prompt_setinterrupt',
    signature: '(buf: number|string, expr: any): void',
    help: 'set the function that CTRL-C calls in a prompt buffer',
    unsafe: true,
    run: setter('interrupt'),
  },
];

export function installPromptBuffers(editor: Editor): void {
  const inserting = editor.state.get(Inserting);
  inserting.interceptors.push(interceptKey);
  inserting.onReady.listen(showPrompt);
  inputState(editor).onCommandEnd.listen(() => followWindow(editor));
  addNormalKeys(editor, REFUSED_KEYS);
  addFunctions(editor, FUNCTIONS);
}

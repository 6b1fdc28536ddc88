// The functions that feed keys, and those that wait for them.
import { askNumber } from '../../editor/messages/ask.ts';
import { Autocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { decodeTerminalCodes, feedAsTerminal } from '../../modes/typed-codes.ts';
import type { LineRequest } from '../../modes/cmdline/session.ts';
import { awaitKey, receiveKeys } from '../../modes/drive.ts';
import { IGNORE, keyQueue } from '../../modes/key-queue.ts';
import { runQueuedKeys } from '../../modes/main-loop.ts';

import { Typeahead } from '../../modes/typeahead.ts';
import { SafeState } from '../../modes/watchers.ts';
import { MessageArea } from '../../screen/messages/area.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText, toTexts } from '../../vimscript/convert.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail, Interrupt } from '../../base/errors.ts';
import { ctrl, isSpecialKey, type Key, keyName, splitModifiers } from '../../base/keys.ts';
import { codeAt } from '../../base/utf8.ts';
import { checkCompletionKind } from './completion/matches.ts';
import { askLine } from '../../modes/cmdline/index.ts';

class KeyReading {
  /** What `inputsave()` has put aside. */
  readonly saved: Typeahead[] = [];
}

function runFedKeys(editor: Editor, mayWait: boolean): void {
  const { mode } = editor;
  editor.mode = 'normal';
  try {
    runQueuedKeys(editor, mayWait);
    while (mayWait && editor.state.get(Events).fed.length > 0) {
      receiveKeys(editor, 0);
      runQueuedKeys(editor, true);
    }
  } finally {
    editor.mode = mode;
  }
}

function queueKeys(editor: Editor, text: Bytes, flags: Bytes): void {
  const remap = flags.lastIndexOf('n') > flags.lastIndexOf('m') ? 'none' : 'all';
  const source = { remap, typed: /[tL]/.test(flags) } as const;
  const isDecoded = editor.options.esckeys && (source.typed || remap === 'all');
  const keys = isDecoded ? decodeTerminalCodes(editor, text, true) : text;
  if (flags.includes('i')) keyQueue(editor).prepend(keys, source);
  else keyQueue(editor).append(keys, source);
}

function feedkeys([text, how = '']: Value[], editor: Editor): void {
  const flags = toText(how);
  const [runs, mayWait] = [flags.includes('x'), flags.includes('!')];
  // Only a wait for the user takes in what the terminal sends.
  if (flags.includes('L') && (mayWait || !runs)) feedAsTerminal(editor, toText(text));
  else queueKeys(editor, toText(text), flags);
  if (runs) editor.messages.duringKeys(() => runFedKeys(editor, mayWait));
}

const isMouseKey = (key: Key): boolean => isSpecialKey(key) && /Mouse|Drag|Release|Wheel/.test(keyName(key));

function noteMouse(editor: Editor): void {
  const place = editor.services.mouse.describe();
  const [id, line, column] = ['winid', 'line', 'column'].map((name): Value => place.get(name) ?? 0);
  const number = editor.tab.windows.findIndex((window) => window.id === id) + 1;
  const values: Record<string, Value> = { mouse_winid: id, mouse_win: number, mouse_lnum: line, mouse_col: column };
  for (const [name, value] of Object.entries(values)) editor.vimVariables.set(name, value);
}

function awaitRawKey(editor: Editor): Key {
  const state = inputState(editor);
  const { isInGetchar } = state;
  state.isInGetchar = true;
  try {
    return awaitKey(editor, 'raw');
  } finally {
    state.isInGetchar = isInGetchar;
  }
}

/** With `how` 0 it does not wait, and with 1 it also leaves the key there. */
function takeKey(editor: Editor, how: Value | undefined): Key {
  const queue = keyQueue(editor);
  for (;;) {
    if (how !== undefined && !queue.hasPending && (editor.context.inNormal || !receiveKeys(editor, 0))) return '';
    if (how !== undefined && toInt(how) === 1) return queue.peekKey();
    const key = awaitRawKey(editor);
    if (key === ctrl('C') && queue.wasTyped && !editor.context.inNormal) throw new Interrupt();

    if (isMouseKey(key)) noteMouse(editor);
    if (key !== IGNORE) return key;
  }
}

const ask = (editor: Editor, [question, initial = '']: Value[], request: LineRequest): Bytes | undefined =>
  askLine(editor, toText(question), { ...request, initial: toText(initial) });

function input(args: Value[], editor: Editor): Bytes {
  const completion = args[2] === undefined ? undefined : toText(args[2]);
  if (completion !== undefined) checkCompletionKind(editor, completion);
  return ask(editor, args, { completion }) ?? '';
}

/** Letters for what the editor is in the middle of. */
function busyState([what]: Value[], editor: Editor): Bytes {
  const { completion } = inputState(editor);
  const letters = [
    keyQueue(editor).hasPending && 'm',
    editor.mode === 'operator' && 'o',
    editor.state.get(Autocommands).depth > 0 && 'x',
    completion?.isChoosing === false && 'a',
    !editor.state.get(SafeState).isSafe && 'S',
    editor.context.inCallback && 'c',
    editor.state.get(MessageArea).console.scrolled > 0 && 's',
  ];
  return letters.filter((letter) => letter && (what === undefined || toText(what).includes(letter))).join('');
}

export const KEY_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'feedkeys',
    signature: '(string: string, mode?: string): void',
    help: 'queue keys as if they were typed or mapped',
    unsafe: true,
    run: feedkeys,
  },
  {
    name: 'getchar',
    signature: '(expr?: number|bool): number|string',
    help: 'wait for a key, and give its code, or its bytes when it is no char',
    method: 0,
    run([how], editor) {
      const key = takeKey(editor, how);
      return isSpecialKey(key) ? key : codeAt(key, 0);
    },
  },
  {
    name: 'getcharstr',
    signature: '(expr?: number|bool): string',
    help: 'wait for a key, and give it as a String',
    method: 0,
    run: ([how], editor) => takeKey(editor, how),
  },
  {
    name: 'getcharmod',
    signature: '(): number',
    help: 'the modifiers that were held with the last key',
    run: (_, editor) => splitModifiers(keyQueue(editor).lastKey).modifiers,
  },
  {
    name: 'input',
    signature: '(prompt: string, text?: string, completion?: string): string',
    help: 'ask the user for a line',
    onError: '',
    run: input,
  },
  {
    name: 'inputsecret',
    signature: '(prompt: string, text?: string): string',
    help: 'ask for a line that is neither shown nor remembered',
    onError: '',
    run: (args, editor) => ask(editor, args, { secret: true }) ?? '',
  },
  {
    name: 'inputdialog',
    signature: '(prompt: string, text?: string, cancelreturn?: string): string',
    help: 'ask for a line, with an answer for when the user gives up',
    onError: '',
    run: (args, editor) => ask(editor, args, {}) ?? toText(args[2] ?? ''),
  },
  {
    name: 'inputlist',
    signature: '(textlist: list<string>): number',
    help: 'show some lines, and ask for the number of one',
    run([lines], editor) {
      if (!(lines instanceof VimList)) fail(E.inputlistNeedsList);
      editor.messages.echo(toTexts(lines).join('\n'));
      return askNumber(editor, true);
    },
  },
  {
    name: 'inputsave',
    signature: '(): number',
    help: 'put the waiting keys aside, so that a question reaches the user',
    run(_, editor) {
      editor.state.get(KeyReading).saved.push(keyQueue(editor).typeahead);
      keyQueue(editor).typeahead = new Typeahead();
    },
  },
  {
    name: 'inputrestore',
    signature: '(): number',
    help: 'bring back the keys that inputsave() put aside',
    run(_, editor) {
      const saved = editor.state.get(KeyReading).saved.pop();
      if (saved) keyQueue(editor).typeahead = saved;
      return Number(!saved && editor.options.verbose > 1);
    },
  },
  {
    name: 'state',
    signature: '(what?: string): string',
    help: 'letters for what the editor is in the middle of',
    method: 0,
    run: busyState,
  },
];

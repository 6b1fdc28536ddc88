// Reading one command: its count, its register, its keys and the char that may follow.
import { fire } from '../../editor/events/autocommands.ts';
import { digraphFor } from '../digraphs.ts';
import type { Editor } from '../../editor/editor.ts';
import { Indicators } from '../../editor/input/indicators.ts';
import { ModeDetails, type Shape } from '../../editor/mode.ts';
import { noticeModeChange } from '../mode-name.ts';
import { defaultRegister, isReadableRegister } from '../../editor/registers.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, ESC, type Key, parseKeys } from '../../base/keys.ts';
import { isComposingAt } from '../../base/utf8.ts';
import { readExpressionRegister } from '../cmdline/index.ts';
import { IGNORE, keyQueue } from '../key-queue.ts';
import { langmapKey } from '../langmap.ts';
import { asTextKey, firstOfPaste, withoutModifiers } from '../special-input.ts';
import type { KeyRequest, KeyConsumer } from '../key-consumer.ts';

import { type KeyMode, type KeyNode, keyTree } from './lookup.ts';
import { keyInSelection } from './select.ts';
import type { Binding, KeyCall, Operator } from './table.ts';

export const MAX_COUNT = 999_999_999;
const CURSOR_HOLD = parseKeys('<CursorHold>');
/** These do not end a count; Del takes its last digit back. */
const IN_COUNT_KEYS = [parseKeys('<Del>'), parseKeys('<kDel>'), CURSOR_HOLD];
const WINDOW_PREFIX = ctrl('W');
const DIGRAPH_KEY = ctrl('K');
const FORCED_SHAPES = new Map<Key, Shape>([
  ['v', 'char'],
  ['V', 'line'],
  [ctrl('V'), 'block'],
  [ctrl('Q'), 'block'],
]);

/** A command while it is read. When it is whole, it is also the `KeyCall` that its row gets. */
export class NormalCommand implements KeyCall {
  window: KeyCall['window'];
  keys: Bytes = '';
  count: number;
  register: Bytes | undefined;
  char: Bytes = '';
  /** Undefined when the keys mean nothing. */
  binding: Binding | undefined = undefined;
  /** Esc came instead of one of its keys. */
  isCancelled = false;
  forcedShape: Shape | undefined = undefined;

  /** A motion starts with the count and the register of its operator. */
  constructor(
    readonly editor: Editor,
    readonly operator: Operator | undefined = undefined,
    before?: KeyCall,
  ) {
    this.window = editor.window;
    this.count = before?.count ?? 0;
    this.register = before?.register;
  }

  get count1(): number {
    return this.count || 1;
  }

  get mode(): KeyMode {
    return this.operator ? 'o' : this.editor.selection ? 'x' : 'n';
  }
}

/** Sets `v:count` and `v:count1`, which a mapping may read. */
export function publishCount({ vimVariables }: Editor, count: number): void {
  vimVariables.set('count', count);
  vimVariables.set('count1', count || 1);
}

function show(editor: Editor, key: Key): Key {
  if (editor.options.showcmd) editor.state.get(Indicators).pendingKeys += key;
  return key;
}

export function clearPendingKeys(editor: Editor): void {
  if (editor.options.showcmd) editor.state.get(Indicators).pendingKeys = '';
}

const startsCount = (key: Key): boolean => key >= '1' && key <= '9';

/** Multiplies the command's count by the one that `first` starts, and gives the key after it. */
function* readCount(command: NormalCommand, first: Key, request: KeyMode | 'raw'): KeyConsumer<Key> {
  const { editor, count: before } = command;
  const queue = keyQueue(editor);
  let key = first;
  for (let typed = 0; startsCount(key) || (typed > 0 && (key === '0' || IN_COUNT_KEYS.includes(key)));) {
    if (key === CURSOR_HOLD) fire(editor, 'CursorHold');
    else typed = key.length > 1 ? Math.floor(typed / 10) : Math.min(typed * 10 + Number(key), MAX_COUNT);
    command.count = typed === 0 ? before : before >= Math.floor(MAX_COUNT / typed) ? MAX_COUNT : (before || 1) * typed;
    publishCount(editor, command.count);
    queue.zeroIsDigit = true;
    try {
      key = show(editor, yield request);
    } finally {
      queue.zeroIsDigit = false;
    }
  }
  return key;
}

/** False when no register has that name. */
function* readRegister(command: NormalCommand): KeyConsumer<boolean> {
  const { editor } = command;
  const name = show(editor, langmapKey(editor, yield 'raw'));
  command.isCancelled = name === ESC || (name === '=' && !(yield* readExpressionRegister(editor)));
  if (command.isCancelled || !isReadableRegister(name)) return false;
  command.register = name;
  editor.vimVariables.set('register', name);
  return true;
}

/** A char of text may be a digraph, and takes along the composing chars that are typed with it. */
export function* readChar(editor: Editor): KeyConsumer<Bytes> {
  let char = yield 'l';
  if (char.length > 1) char = asTextKey(yield* firstOfPaste(editor, char));
  if (char === DIGRAPH_KEY && !editor.options.cpoptions.includes('D')) {
    const first = yield 'raw';
    const second = first === ESC ? ESC : yield 'raw';
    char = second === ESC ? ESC : digraphFor(editor, first, second);
  }
  const queue = keyQueue(editor);
  while (queue.peekByte('raw') >= 0xcc) {
    const next = yield 'raw';
    if (isComposingAt(next, 0)) char += next;
    else return (queue.unget(next), char);
  }
  queue.recordBreak();
  return char;
}

/** Reads on while the keys so far are only the start of a command. */
function* readLaterKeys(command: NormalCommand, first: KeyNode): KeyConsumer<KeyNode | undefined> {
  const { editor } = command;
  let node: KeyNode | undefined = first;
  while (node?.isPrefix(editor)) {
    let key = show(editor, langmapKey(editor, yield 'raw'));
    if (command.keys === WINDOW_PREFIX && startsCount(key)) key = yield* readCount(command, key, 'raw');
    if (command.keys === WINDOW_PREFIX && key === ctrl('G')) key = 'g';
    command.keys += key;
    command.isCancelled = key === ESC;
    node = node.next.get(key);
  }
  return node;
}

/** Gives the first key that is no count, register or forced shape; undefined after a bad register. */
function* readPrefixes(command: NormalCommand, first: Key): KeyConsumer<Key | undefined> {
  const { editor } = command;
  for (let key = first; ; key = show(editor, yield command.mode)) {
    if (startsCount(key)) key = yield* readCount(command, key, command.mode);
    if (key === '"' && !command.operator) {
      if (!(yield* readRegister(command))) return undefined;
    } else if (command.operator && FORCED_SHAPES.has(key)) {
      editor.state.get(ModeDetails).forcedShape = command.forcedShape = FORCED_SHAPES.get(key);
      noticeModeChange(editor);
    } else if (key !== IGNORE || !(command.operator ?? command.register)) return key;
  }
}

function* readRest(command: NormalCommand, first: Key): KeyConsumer {
  const { editor } = command;
  const typed = yield* readPrefixes(command, first);
  if (typed === undefined) return;
  const { next } = keyTree(editor, command.mode);
  const key = next.has(typed) ? typed : withoutModifiers(typed);
  command.window = editor.window;
  command.keys = key;
  const node = next.get(key);
  command.binding = (node?.isPrefix(editor) ? yield* readLaterKeys(command, node) : node)?.binding(editor);
  const argument = command.binding?.row.argument;
  if (!argument) return;
  const details = editor.state.get(ModeDetails);
  details.awaitsReplacement = command.keys === 'r';
  try {
    command.char = argument === 'char' ? yield* readChar(editor) : langmapKey(editor, yield 'raw');
  } finally {
    details.awaitsReplacement = false;
  }
  command.isCancelled = command.char === ESC;
}

/** Whose mappings apply to the command's first key. */
const firstRequest = ({ editor, operator, mode }: NormalCommand): KeyRequest =>
  editor.selection?.isSelect && !operator ? 's' : mode;

/** Most commands are whole after their first key. For any other, this gives the reading of the rest. */
function readFrom(command: NormalCommand, typed: Key): KeyConsumer | undefined {
  const { editor, operator } = command;
  const isTranslated = editor.options.keymodel !== '' || (!operator && editor.selection !== undefined);
  const key = show(editor, isTranslated ? keyInSelection(editor, typed) : typed);
  const binding = keyTree(editor, command.mode).next.get(key)?.wholeCommand(editor);
  if (!binding) return readRest(command, key);
  command.window = editor.window;
  command.keys = key;
  command.binding = binding;
  return undefined;
}

function* readWhenTyped(command: NormalCommand, request: KeyRequest): KeyConsumer {
  const reading = readFrom(command, yield request);
  if (reading) yield* reading;
}

/** Gives what reads the rest, unless one waiting key is the whole command. */
export function readCommand(command: NormalCommand): KeyConsumer | undefined {
  const request = firstRequest(command);
  const key = keyQueue(command.editor).next(request);
  return key === undefined ? readWhenTyped(command, request) : readFrom(command, key);
}

/** After a command, a mapping sees no register until one is typed. */
export function forgetRegister(editor: Editor): void {
  editor.vimVariables.set('register', defaultRegister(editor));
}

// Moving, erasing and finishing in the command line, and recalling its history.
import { historyOf } from '../../editor/input/history.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { Bytes } from '../../base/bytes.ts';
import { charClass } from '../../base/char-set.ts';
import { ESC, type Key } from '../../base/keys.ts';
import { clusterLength, codeAt, previousCluster } from '../../base/utf8.ts';
import { flipSwitch, switchFor } from '../language-switch.ts';
import { runCommandKeys } from '../special-input.ts';
import { abbreviatesInCmdline } from './index.ts';
import { HISTORY_OF, type LineKey, type LineSession } from './session.ts';

function accept(line: LineSession, key: Key): void {
  const continues = inputState(line.editor).exMode && key !== ESC && line.cursor === line.text.length;
  if (continues && line.text.endsWith('\\')) line.insert(key);
  else if (!abbreviatesInCmdline(line, key)) line.ending = 'accepted';
}

/** Ex mode has no other mode to go back to. */
function cancel(line: LineSession): void {
  const { exMode } = inputState(line.editor);
  if (!exMode || (line.editor.context.inNormal && !line.queue.hasPending)) line.ending = 'cancelled';
}

/** In a mapping or `:normal`, Esc runs the command, as it did in Vi. */
function escape(line: LineSession, key: Key): void {
  if (line.queue.wasTyped && !line.editor.options.cpoptions.includes('x')) cancel(line);
  else accept(line, key);
}

function eraseChar(line: LineSession): void {
  const { text, cursor, kind, editor } = line;
  if (cursor > 0) line.replace(previousCluster(text, cursor), cursor, '');
  else if (text === '' && !'@>'.includes(kind) && !inputState(editor).exMode) line.ending = 'erased';
}

function eraseForward(line: LineSession): void {
  line.cursor += clusterLength(line.text, line.cursor);
  eraseChar(line);
}

function eraseWord(line: LineSession): void {
  const { text, cursor, editor } = line;
  const classBefore = (at: number): number =>
    charClass(codeAt(text, previousCluster(text, at)), editor.buffer.keywords);
  let start = cursor;
  while (start > 0 && /[\t-\r ]/.test(text[start - 1])) start--;
  for (const kind = classBefore(start); start > 0 && classBefore(start) === kind;) start = previousCluster(text, start);
  line.replace(start, cursor, '');
}

function wordRight(line: LineSession): void {
  const space = line.text.indexOf(' ', line.cursor + 1);
  line.cursor = space < 0 ? line.text.length : space;
}

function wordLeft(line: LineSession): void {
  line.cursor = line.cursor < 2 ? 0 : line.text.lastIndexOf(' ', line.cursor - 2) + 1;
}

/** A search that was typed with the other separator keeps its meaning. */
function withSeparator(text: Bytes, old: Bytes, separator: Bytes): Bytes {
  if (old === separator || !'/?'.includes(separator)) return text;
  return text.replace(/(?<!\\)[/?]/g, (char) => (char === old ? separator : char === separator ? `\\${char}` : char));
}

function recall(line: LineSession, step: number, byPrefix: boolean): void {
  const kind = HISTORY_OF[line.kind];
  if (!kind || line.editor.options.history === 0) return;
  const { entries } = historyOf(line.editor, kind);
  const from = Math.min(line.browsing?.index ?? Infinity, entries.length);
  const typed = line.browsing?.typed ?? line.before;
  let index = from + step;
  while (byPrefix && entries[index] && !entries[index].text.startsWith(typed)) index += step;
  const isFound = index >= 0 && index <= entries.length;
  line.browsing = { index: isFound ? index : from, typed };
  if (!isFound) return line.editor.errors.beep();
  const entry = entries.at(index);
  line.setText(entry ? withSeparator(entry.text, entry.separator, line.kind) : typed);
}

function toggleLanguage(line: LineSession): void {
  line.usesLanguageMappings = flipSwitch(line.editor, switchFor(line.editor, line.kind), line.usesLanguageMappings);
}

export const CMDLINE_EDIT_KEYS: readonly LineKey[] = [
  { keys: '<CR> <NL>', help: 'finish the line', run: accept },
  { keys: '<Esc>', help: 'give up the line; in a mapping, finish it', run: escape },
  { keys: '<C-c>', help: 'give up the line', run: cancel },
  { keys: '<BS> <C-h> <S-BS>', help: 'erase the char before the cursor, or give up an empty line', run: eraseChar },
  { keys: '<Del> <kDel>', help: 'delete the char under the cursor', run: eraseForward },
  { keys: '<C-w>', help: 'erase the word before the cursor', run: eraseWord },
  { keys: '<C-u>', help: 'erase all before the cursor', run: (line) => line.replace(0, line.cursor, '') },
  {
    keys: '<Left>',
    help: 'one char left',
    run: (line) => void (line.cursor = previousCluster(line.text, line.cursor)),
  },
  {
    keys: '<Right>',
    help: 'one char right',
    run: (line) => void (line.cursor += clusterLength(line.text, line.cursor)),
  },
  { keys: '<S-Left> <C-Left>', help: 'one WORD left', run: wordLeft },
  { keys: '<S-Right> <C-Right>', help: 'one WORD right', run: wordRight },
  { keys: '<C-b> <Home> <kHome> <S-Home> <C-Home>', help: 'to the start', run: (line) => void (line.cursor = 0) },
  {
    keys: '<C-e> <End> <kEnd> <S-End> <C-End>',
    help: 'to the end',
    run: (line) => void (line.cursor = line.text.length),
  },
  {
    keys: '<Insert> <kInsert>',
    help: 'switch between inserting and overwriting',
    run: (line) => void (line.overwrites = !line.overwrites),
  },
  { keys: '<Up>', help: 'recall an older line that starts the same', run: (line) => recall(line, -1, true) },
  { keys: '<Down>', help: 'recall a newer line that starts the same', run: (line) => recall(line, 1, true) },
  { keys: '<C-p> <S-Up> <PageUp> <kPageUp>', help: 'recall an older line', run: (line) => recall(line, -1, false) },
  { keys: '<C-n> <S-Down> <PageDown> <kPageDown>', help: 'recall a newer line', run: (line) => recall(line, 1, false) },
  { keys: '<C-^>', help: 'switch the :lmap mappings on or off', run: toggleLanguage },
  {
    keys: '<Cmd> <ScriptCmd>',
    help: 'in a mapping: run the Ex command up to <CR>, and stay in the command line',
    isAside: true,
    *run({ editor }, key) {
      yield* runCommandKeys(editor, key);
    },
  },
  {
    keys: '<Ignore> <CursorHold> <PasteEnd> <FocusGained> <FocusLost> <MouseMove> <LeftMouse> <LeftDrag> <LeftRelease> <RightMouse> <RightDrag> <RightRelease> <MiddleDrag> <MiddleRelease> <ScrollWheelUp> <ScrollWheelDown> <ScrollWheelLeft> <ScrollWheelRight>',
    help: 'do nothing',
    isAside: true,
    run: () => undefined,
  },
];

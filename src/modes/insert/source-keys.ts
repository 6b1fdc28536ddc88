// The keys that insert text from elsewhere: a register, the last insert, a neighbouring line, a code or a paste.
import { autoFormat } from '../../editing/auto-format.ts';
import { put } from '../../editing/put.ts';
import { charAtColumn, cursorColumn } from '../../layout/columns.ts';
import { clampCursor } from '../../layout/cursor.ts';
import { insertLines, replaceBytes } from '../../editor/edit.ts';
import { evaluateExpressionRegister, getRegister, isReadableRegister, Registers } from '../../editor/registers.ts';
import { UndoSteps } from '../../editor/undo.ts';
import { type Bytes, lineToString } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ctrl, isSpecialKey, type Key } from '../../base/keys.ts';
import { charLength } from '../../base/utf8.ts';
import { readExpressionRegister } from '../cmdline/index.ts';
import { langmapKey } from '../langmap.ts';
import {
  keyAfter,
  literalKeys,
  pasteKeys,
  readDigraph,
  readLiteral,
  readPaste,
  registerToType,
  textOfKey,
} from '../special-input.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import type { Insertion } from './insertion.ts';
import { breakLine, putText } from './overwrite.ts';
import type { InsertKey } from './table.ts';
import { afterInsertCharPre, insertChar, typeKey } from './type-text.ts';
import { asOneUndoStep } from '../../editor/context.ts';

const QUOTE = ctrl('V');

/** A digit must be given by its number, or it would be read as the start of one. */
const quoted = (char: Bytes): Bytes =>
  QUOTE + (/^[0-9xXoOuU]$/.test(char) ? `${char.charCodeAt(0)}`.padStart(3, '0') : char);

/** A final `0` or `^` is quoted, so that a CTRL-D typed next does not take it as its prefix. */
function typeLastInsert({ editor, queue }: Insertion): void {
  const keys = editor.state.get(Registers).lastInserted ?? fail(E.noInsertedTextYet);
  queue.replayFirst(keys.replace(/(?<!\x16\d?\d?)[0^]$/, quoted));
}

function putRegister(insertion: Insertion, name: Bytes, how: Key): void {
  const { editor, window } = insertion;
  insertion.note(ctrl('R') + how + name);
  put(window, registerToType(editor, name), { before: true, cursor: 'after', fixesIndent: how === ctrl('P') }, name);
}

function evaluateTyped({ editor }: Insertion): Bytes {
  const steps = editor.state.get(UndoSteps);
  steps.splitsAtLineFunction = true;
  try {
    return evaluateExpressionRegister(editor);
  } finally {
    steps.splitsAtLineFunction = false;
  }
}

function insertRegister(insertion: Insertion, name: Bytes, how: Key): void {
  const { editor, queue } = insertion;
  if (how === ctrl('O') || how === ctrl('P') || (name === '-' && getRegister(editor, name))) {
    return putRegister(insertion, name, name === '-' && how === ctrl('R') ? '' : how);
  }
  const quote = (text: Bytes): Bytes => (how === '' ? text : literalKeys(text));
  if (name === '.') return typeLastInsert(insertion);
  if (name === '=') return queue.replayFirst(quote(evaluateTyped(insertion)));
  const register = registerToType(editor, name);
  if (!register) return insertion.ring();
  const lines = register.lines.map((line) => quote(lineToString(line)));
  queue.replayFirst(lines.join('\n') + (register.shape === 'line' ? '\n' : ''));
}

function* registerKey(insertion: Insertion): KeyConsumer {
  const { editor } = insertion;
  let name = yield* keyAfter(editor, ctrl('R'), '"');
  const how = name === ctrl('R') || name === ctrl('O') || name === ctrl('P') ? name : '';
  if (how !== '') name = yield* keyAfter(editor, ctrl('R') + how, '"');
  name = langmapKey(editor, name);
  insertion.typedSpace = false;
  if (name === '=' ? yield* readExpressionRegister(editor) : isReadableRegister(name))
    asOneUndoStep(editor, () => insertRegister(insertion, name, how));
  else insertion.ring();
  clampCursor(editor.window);
}

function copyFromLine(insertion: Insertion, step: number): void {
  const { window, buffer } = insertion;
  const line = window.cursor.line + step;
  const text = buffer.line(line);
  const col = text === '' ? 0 : charAtColumn(window, line, cursorColumn(window)).col;
  const char = lineToString(text.substr(col, charLength(text, col)));
  if (char === '') return insertion.ring();
  insertChar(insertion, char, /^[0-9a-z]$/i.test(char) ? char : QUOTE + char, false);
  insertion.thisKey = QUOTE;
  autoFormat(window, true);
}

function* literalKey(insertion: Insertion): KeyConsumer {
  const key = yield* readLiteral(insertion.editor);
  const text = afterInsertCharPre(insertion, textOfKey(key));
  if (text !== '') insertChar(insertion, text, isSpecialKey(key) ? text : quoted(text));
}

function* digraphKey(insertion: Insertion): KeyConsumer {
  const key = yield* readDigraph(insertion.editor);
  if (key === '\n') insertChar(insertion, key, quoted(key));
  else if (key !== undefined) typeKey(insertion, key);
}

/** Inserts text exactly as it is, with no indent, wrapping or abbreviation. */
function pasteText(insertion: Insertion, text: Bytes): void {
  const { window, buffer } = insertion;
  insertion.beginEdit();
  insertion.indent.touch();
  insertion.note(pasteKeys(text));
  const [first, ...rest] = text.split('\n');
  putText(insertion, first);
  const last = rest.pop();
  if (last === undefined) return;
  if (insertion.kind !== 'insert') {
    for (const line of [...rest, last]) {
      breakLine(insertion, { where: 'split', continuesComment: false });
      putText(insertion, line);
    }
    return;
  }
  const { cursor, cursorLine } = window;
  insertLines(buffer, cursor.line, [...rest, last + cursorLine.slice(cursor.col)]);
  replaceBytes(buffer, cursor, cursorLine.length, '');
  window.cursor = { line: cursor.line + rest.length + 1, col: last.length };
}

export const SOURCE_KEYS: readonly InsertKey[] = [
  {
    keys: '<C-r>',
    help: 'type the text of a register; after CTRL-R literally, after CTRL-O as a put, after CTRL-P with its indent fixed',
    run: registerKey,
  },
  { keys: '<C-a>', help: 'type the last inserted text again', run: typeLastInsert },
  {
    keys: '<C-@>',
    help: 'type the last inserted text again, and leave Insert mode',
    run(insertion) {
      if (insertion.editor.state.get(Registers).lastInserted === undefined) insertion.ending = 'escape';
      else insertion.queue.replayFirst('\x1b');
      typeLastInsert(insertion);
    },
  },
  { keys: '<C-y>', help: 'insert the char above the cursor', run: (insertion) => copyFromLine(insertion, -1) },
  { keys: '<C-e>', help: 'insert the char below the cursor', run: (insertion) => copyFromLine(insertion, 1) },
  {
    keys: '<C-v> <C-q> <C-S-v> <C-S-q>',
    help: 'insert the next key as it is, or a char by its number',
    run: literalKey,
  },
  { keys: '<C-k>', help: 'insert a digraph', run: digraphKey },
  {
    keys: '<PasteStart>',
    help: 'insert pasted text as it is',
    *run(insertion) {
      pasteText(insertion, yield* readPaste(insertion.editor));
    },
  },
];

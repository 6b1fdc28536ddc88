// The keys that put text from elsewhere into the command line.
import { cursorWord } from '../../editor/cursor-word.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { evaluateExpressionRegister, isReadableRegister } from '../../editor/registers.ts';
import { toText } from '../../vimscript/convert.ts';
import { type Bytes, lineToString } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { E, fail } from '../../base/errors.ts';
import { ctrl, ESC, type Key } from '../../base/keys.ts';
import { previousCluster } from '../../base/utf8.ts';
import { keyAfter, readDigraph, readLiteral, readPaste, registerToType, textOfKey } from '../special-input.ts';
import type { KeyConsumer } from '../key-consumer.ts';
import { readExpressionRegister, typeInCmdline } from './index.ts';
import type { LineKey, LineSession } from './session.ts';
import { withTextLocked } from '../../editor/context.ts';

/** With 'incsearch' the cursor is in the match, so the start of the word is typed already. */
function restOfWord({ editor, before }: LineSession): Bytes {
  const word = cursorWord(editor, 'word').text;
  if (!editor.options.incsearch) return word;
  const fold = (text: Bytes): Bytes => (editor.options.ignorecase ? foldCase(text) : text);
  let start = before.length;
  while (start > 0 && isKeywordAt(before, previousCluster(before, start), editor.buffer.keywords)) {
    start = previousCluster(before, start);
  }
  return fold(word).startsWith(fold(before.slice(start))) ? word.slice(before.length - start) : word;
}

const expanded = (editor: Editor, expression: Bytes): Bytes =>
  toText(editor.evaluate(expression)) || fail(E.noFileNameUnderCursor);

/** The text that CTRL-R gives for the name of a register, or for a key that takes something from the cursor's line. */
function textFor(line: LineSession, name: Key): Bytes | undefined {
  const { editor } = line;
  if (name === ctrl('W')) return restOfWord(line);
  if (name === ctrl('A')) return cursorWord(editor, 'WORD').text;
  if (name === ctrl('L')) return lineToString(editor.window.cursorLine);
  if (name === ctrl('F')) return expanded(editor, "expand('<cfile>')");
  if (name === ctrl('P')) return expanded(editor, "findfile(expand('<cfile>')) ?? finddir(expand('<cfile>'))");
  if (name === '=') return withTextLocked(editor, () => evaluateExpressionRegister(editor));
  const register = isReadableRegister(name) ? registerToType(editor, name) : undefined;
  return register && register.lines.map(lineToString).join('\r') + (register.shape === 'line' ? '\r' : '');
}

function moveToWanted(line: LineSession, fallback: number): void {
  line.cursor = Math.min(line.wantedCursor ?? fallback, line.text.length);
  line.wantedCursor = undefined;
}

function* registerKey(line: LineSession): KeyConsumer {
  const { editor, queue } = line;
  let name = yield* keyAfter(editor, '', '"');
  const isLiteral = name === ctrl('R') || name === ctrl('O');
  if (isLiteral) name = yield* keyAfter(editor, '', '"');
  if (name === '=' && (line.kind === '=' || line.secret)) return editor.errors.beep();
  if (name === ESC || (name === '=' && !(yield* readExpressionRegister(editor)))) return;
  line.wantedCursor = undefined;
  const text = textFor(line, name) ?? '';
  // Text that is taken as typed goes in only after `setcmdpos()` has had its effect.
  if (!isLiteral) moveToWanted(line, line.cursor);
  if (isLiteral || !/[\0-\x1f\x7f\x80]/.test(text)) line.insert(text);
  else
    queue.replayFirst(
      text.replace(/\x16([^])|[\x03\n\f\r\x16\x1b]|\x1c(?=\x0e)/g, (char, quoted) => ctrl('V') + (quoted ?? char)),
    );
  moveToWanted(line, line.cursor);
}

function* afterBackslash(line: LineSession, first: Key): KeyConsumer {
  const { editor, queue } = line;
  const key = yield 'raw';
  if (key === ctrl('G') && editor.options.insertmode) inputState(editor).resumeMode ??= 'insert';
  if (key === ctrl('N') || key === ctrl('G')) line.ending = 'cancelled';
  else if (key !== 'e' || line.secret || (line.kind === '=' && queue.wasTyped)) {
    queue.unget(key);
    line.insert(first);
  } else if (yield* readExpressionRegister(editor)) {
    line.wantedCursor = undefined;
    const cursor = line.cursor === line.text.length ? Infinity : line.cursor;
    const replace = (): void => line.setText(withTextLocked(editor, () => evaluateExpressionRegister(editor)));
    if (editor.errors.attempt(replace)) moveToWanted(line, cursor);
    else editor.errors.beep();
  } else editor.errors.beep();
}

export const CMDLINE_SOURCE_KEYS: readonly LineKey[] = [
  {
    keys: '<C-r>',
    help: 'insert a register, or with CTRL-W, CTRL-A, CTRL-F, CTRL-P or CTRL-L the word, WORD, file name, path or line at the cursor',
    run: registerKey,
  },
  {
    keys: '<C-\\>',
    help: 'then e: replace the line with an expression; CTRL-N or CTRL-G: give it up',
    run: afterBackslash,
  },
  {
    keys: '<C-v> <C-q>',
    help: 'insert the next key as it is, or a char by its number',
    *run(line) {
      line.insert(textOfKey(yield* readLiteral(line.editor)));
    },
  },
  {
    keys: '<C-k>',
    help: 'insert a digraph',
    *run(line) {
      const key = yield* readDigraph(line.editor);
      if (key !== undefined) typeInCmdline(line, key);
    },
  },
  {
    keys: '<PasteStart>',
    help: 'insert pasted text as it is',
    *run(line) {
      line.insert(lineToString((yield* readPaste(line.editor)).replaceAll('\n', '\r')));
    },
  },
];

// `ys`, `cs`, `ds` and `S`: adding, changing and deleting what is around some text.
import { innerBytes, rewriteLines } from '../../editing/block.ts';
import { isBlankLine } from '../../editing/indent.ts';
import { endOffset, linesRegion, type Region } from '../../editing/region.ts';
import { indentsWhileTyping, reindent } from '../../editing/reindent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { moveToFirstNonBlank, validPosition } from '../../layout/cursor.ts';
import { deleteLines, insertLines, replaceLines } from '../../editor/edit.ts';
import type { Window } from '../../editor/window.ts';
import { operateOnMotion } from '../../modes/normal/operate.ts';
import { callWithKeys } from '../../modes/normal/shorthands.ts';
import { afterOperator, type KeyCall, type NormalKey, type Operator } from '../../modes/normal/table.ts';
import { cancelRepeat, extendRepeat, Repeat, startRepeat } from '../../modes/repeat.ts';
import type { KeyConsumer } from '../../modes/key-consumer.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { type Delimiters, findSurroundings, readDelimiters, type Stretch, type DelimiterPair } from './delimiters.ts';

function replaceStretch(buffer: TextBuffer, { start, end }: Stretch, text: Bytes): void {
  const line = buffer.line(start.line).slice(0, start.col) + text + buffer.line(end.line).slice(end.col);
  replaceLines(buffer, start.line, end.line - start.line + 1, [line]);
}

/** A delimiter that had a line to itself takes that line along. */
function replaceSurroundings(window: Window, [opening, closing]: DelimiterPair, open: Bytes, close: Bytes): void {
  const { buffer } = window;
  const spansLines = opening.end.line < closing.start.line;
  for (const [stretch, text] of [
    [closing, close],
    [opening, open],
  ] as const) {
    replaceStretch(buffer, stretch, text);
    if (spansLines && isBlankLine(buffer.line(stretch.start.line))) deleteLines(buffer, stretch.start.line, 1);
  }
  window.moveTo(validPosition(window, opening.start));
}

/** The delimiters get lines of their own, and the file type's rules indent all of it. */
function surroundLines(window: Window, { start, end }: Region, { open, close }: Delimiters): void {
  const { buffer } = window;
  const indent = buffer.line(start.line).slice(0, skipBlanks(buffer.line(start.line)));
  insertLines(buffer, end.line, [indent + close.replace(/^ /, '')]);
  insertLines(buffer, start.line - 1, [indent + trimEnd(open)]);
  if (indentsWhileTyping(buffer)) reindent(window, linesRegion(window, start.line, end.line + 2));
  moveToFirstNonBlank(window, start.line);
}

/** A motion's trailing blanks stay outside, and so does the indent of whole lines. */
function surroundChars(window: Window, region: Region, { open, close }: Delimiters): void {
  const { buffer } = window;
  const isLines = region.shape === 'line';
  const { line } = region.end;
  const start = isLines ? { line: region.start.line, col: skipBlanks(buffer.line(region.start.line)) } : region.start;
  const taken = buffer.line(line).slice(0, isLines ? undefined : endOffset(region));
  const end = {
    line,
    col: Math.max((region.isVisual ? taken : trimEnd(taken)).length, line === start.line ? start.col : 0),
  };
  replaceSurroundings(
    window,
    [
      { start, end: start },
      { start: end, end },
    ],
    open,
    close,
  );
}

function* surround(region: Region, { editor, window }: KeyCall): KeyConsumer {
  const isOwnLine = editor.state.get(Repeat).last?.keys === 'yss';
  const delimiters = yield* readDelimiters(editor);
  if (!delimiters) return cancelRepeat(editor);
  extendRepeat(editor, delimiters.keys);
  const { start, end, block } = region;
  if (region.shape === 'line' && !isOwnLine) surroundLines(window, region, delimiters);
  else if (!block) surroundChars(window, region, delimiters);
  else {
    rewriteLines(window, start.line, end.line, (text, line) => {
      const { from, to } = innerBytes(window, line, block);
      return from === to
        ? text
        : text.slice(0, from) + delimiters.open + text.slice(from, to) + delimiters.close + text.slice(to);
    });
  }
}

function* change({ editor, window, char, count, count1, operator }: KeyCall): KeyConsumer {
  const found = findSurroundings(window, char, count1);
  const opening = found ? window.buffer.line(found[0].start.line).slice(found[0].start.col, found[0].end.col) : '';
  const attributes = /^<[^ ]+( .*)>$/.exec(opening)?.[1];
  const delimiters =
    operator?.keys === 'd' ? { open: '', close: '', keys: '' } : yield* readDelimiters(editor, attributes);
  if (!found || !delimiters) return editor.errors.beep();
  startRepeat(editor, `${operator?.keys}s${char}${delimiters.keys}`, count);
  replaceSurroundings(window, found, delimiters.open, delimiters.close);
}

export const SURROUND_SELECTION: Operator = {
  keys: 'S',
  modes: 'x',
  help: 'put brackets, quotes or tags around the selection',
  // The line break after a selection is never surrounded.
  linewise: true,
  extra: 'surround',
  apply: surround,
};

const SURROUND: Operator = {
  keys: 'ys',
  help: 'after y: put brackets, quotes or tags around a motion',
  apply: surround,
};

export const SURROUND_KEYS: readonly NormalKey[] = [
  {
    keys: 's',
    help: SURROUND.help,
    extra: 'surround',
    ...afterOperator('y'),
    run: (call) => operateOnMotion(callWithKeys(call, 'ys'), SURROUND),
  },
  {
    keys: 's',
    help: 'after c: change what is around the cursor',
    argument: 'char',
    extra: 'surround',
    ...afterOperator('c'),
    run: change,
  },
  {
    keys: 's',
    help: 'after d: delete what is around the cursor',
    argument: 'char',
    extra: 'surround',
    ...afterOperator('d'),
    run: change,
  },
];

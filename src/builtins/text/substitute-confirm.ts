// The question of `:s///c`.
import type { Answer } from '../../editing/substitute/substitution.ts';
import { askKey } from '../../editor/messages/ask.ts';
import type { Editor } from '../../editor/editor.ts';
import { Indicators } from '../../editor/input/indicators.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { closeUndoStep } from '../../editor/undo.ts';
import { scrollToCursor } from '../../screen/scroll.ts';
import type { Bytes } from '../../base/bytes.ts';
import { ctrl, ESC, type Key } from '../../base/keys.ts';
import { clamp, type Position } from '../../text/position.ts';
import { vcolAt } from '../../base/width.ts';
import type { CommandArguments } from '../../interpreter/command.ts';
import { numberPrefix, printLine } from './print.ts';

const ANSWERS: Readonly<Record<Key, Answer>> = {
  y: 'yes',
  n: 'no',
  a: 'all',
  l: 'last',
  q: 'quit',
  [ESC]: 'quit',
  [ctrl('C')]: 'quit',
};

/** Ex mode prints the line with `^` under the match, and takes a line as the answer. */
function askInExMode(editor: Editor, call: CommandArguments, flags: Bytes, start: Position, end: Position): Key {
  const { buffer, window, widthRules } = editor;
  if (editor.isBatch) return call.nextLine()?.charAt(0) ?? 'q';
  const vcol = (col: number): number => vcolAt(buffer.line(start.line), col, buffer.tabStops, widthRules);
  printLine(editor, start.line, flags);
  const margin = ' '.repeat(numberPrefix(window, start.line, flags).length + vcol(start.col));
  editor.messages.line(margin + '^'.repeat(Math.max(1, vcol(Math.max(end.col - 1, 0)) - vcol(start.col) + 1)));
  return call.nextLine()?.charAt(0) ?? 'q';
}

function askOnScreen(editor: Editor, replacement: Bytes, start: Position, end: Position): Key {
  const { window } = editor;
  const indicators = editor.state.get(Indicators);
  const { foldenable } = window.options;
  window.options.foldenable = false;
  indicators.focusedMatch = { start, end };
  try {
    scrollToCursor(window);
    return askKey(editor, `replace with ${editor.messages.printable(replacement)} (y/n/a/q/l/^E/^Y)?`);
  } finally {
    indicators.focusedMatch = undefined;
    window.options.foldenable = foldenable;
  }
}

/** Asks until there is an answer. CTRL-E and CTRL-Y scroll; the next redraw brings the match back if it left the window. */
export function confirmMatch(
  editor: Editor,
  call: CommandArguments,
  flags: Bytes,
  replacement: Bytes,
  start: Position,
  end: Position,
): Answer {
  const { window, buffer } = editor;
  window.cursor = start;
  if (editor.options.cpoptions.includes('u')) closeUndoStep(editor);
  for (;;) {
    const isExMode = editor.isBatch || inputState(editor).exMode !== undefined;
    const key = isExMode ? askInExMode(editor, call, flags, start, end) : askOnScreen(editor, replacement, start, end);
    if (Object.hasOwn(ANSWERS, key)) return ANSWERS[key];
    const step = key === ctrl('E') ? 1 : key === ctrl('Y') ? -1 : 0;
    window.topLine = clamp(window.topLine + step, 1, Math.min(start.line, buffer.lineCount));
  }
}

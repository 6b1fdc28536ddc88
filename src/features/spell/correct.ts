// `z=` and `:spellrepall`.
import { askNumber } from '../../editor/messages/ask.ts';
import { replaceBytes } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { startRepeat } from '../../modes/repeat.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ESC } from '../../base/keys.ts';
import { Spelling } from './languages.ts';
import { startsSentence, type Word, wordsOf } from './mistakes.ts';
import { suggestions } from './suggest.ts';

function choose(editor: Editor, word: Bytes, all: readonly Bytes[]): number {
  const { options, messages } = editor;
  const limit = Number(/(?:^|,)(\d+)/.exec(options.spellsuggest)?.[1]) || Infinity;
  const shown = all.slice(0, Math.min(limit, options.lines - 2));
  messages.echo(`Change "${word}" to:`);
  shown.forEach((each, index) => messages.line(`${String(index + 1).padStart(2)} "${each}"`));
  const choice = askNumber(editor, true);
  return choice <= shown.length ? choice : 0;
}

/** Replaces a word of the cursor's line with the suggestion numbered `count`, or with one that the user picks. */
export function correctWord(editor: Editor, { start, end }: Word, count: number): void {
  const { window, buffer, messages } = editor;
  const { cursorLine, cursor } = window;
  const before = cursorLine.slice(0, start);
  const from = cursorLine.slice(start, end);
  const all = suggestions(
    buffer,
    from,
    startsSentence(buffer, before, /\w/.test(before) ? undefined : buffer.line(cursor.line - 1)),
  );
  if (all.length === 0) return messages.show('Sorry, no suggestions');
  if (count > all.length) return messages.show(`Sorry, only ${all.length} suggestions`);
  const to = all[(count || choose(editor, from, all)) - 1];
  if (to === undefined) return;
  window.moveTo({ line: cursor.line, col: start });
  replaceBytes(buffer, window.cursor, from.length, to);
  editor.state.get(Spelling).lastReplacement = { from, to };
  startRepeat(editor, `ciw${to}${ESC}`);
}

export function repeatCorrection(editor: Editor): void {
  const { buffer, messages, options } = editor;
  const { from, to } = editor.state.get(Spelling).lastReplacement ?? fail(E.noPreviousSpellReplacement);
  let [count, lines] = [0, 0];
  for (let line = 1; line <= buffer.lineCount; line++) {
    editor.checkInterrupt();
    const text = buffer.line(line);
    const places = text.includes(from)
      ? [...wordsOf(buffer, text)].filter(({ start, end }) => text.slice(start, end) === from)
      : [];
    for (const { start } of places.toReversed()) replaceBytes(buffer, { line, col: start }, from.length, to);
    count += places.length;
    lines += Math.sign(places.length);
  }
  if (count === 0) fail(E.notFound(from));
  if (count > options.report)
    messages.show(`${count} substitution${count === 1 ? '' : 's'} on ${lines} line${lines === 1 ? '' : 's'}`);
}

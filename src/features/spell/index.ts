// Spell checking, from Hunspell dictionaries and word lists.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { Window } from '../../editor/window.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addMotions, addNormalKeys } from '../../modes/normal/table.ts';
import { addHighlighter, type LinePainter } from '../../screen/decorations.ts';
import { E, fail } from '../../base/errors.ts';
import { SPELL_COMMANDS, SPELL_FUNCTIONS } from './commands.ts';
import { SPELL_KEYS, SPELL_MOTIONS } from './keys.ts';
import { spellerFor, Spelling } from './languages.ts';
import { mistakesIn, mistakesInLine } from './mistakes.ts';
import type { Bytes } from '../../base/bytes.ts';

const GROUPS = { bad: 'SpellBad', caps: 'SpellCap', rare: 'SpellRare' };

function paint(window: Window, line: number, painter: LinePainter): void {
  if (!window.options.spell) return;
  const { editor, cursor } = window;
  // A word is not marked while it is still being typed.
  const typedEnd = editor.mode === 'insert' && editor.window === window && cursor.line === line ? cursor.col : -1;
  const from = painter.from === 0 ? 0 : window.buffer.line(line).lastIndexOf(' ', painter.from) + 1;
  for (const { start, end, kind } of mistakesInLine(window, line, from, painter.to)) {
    if (end !== typedEnd) painter.highlight(start, end, highlightGroup(editor, GROUPS[kind]));
  }
}

export { suggestions } from './suggest.ts';

export const isMisspelled = ({ buffer }: Editor, word: Bytes): boolean =>
  [...mistakesIn(buffer, word, undefined)].length > 0;

/** For completion: the words of the dictionaries that start with `lead`. */
export const spelledWords = ({ options, buffer }: Window, lead: Bytes): readonly Bytes[] =>
  (options.spell && spellerFor(buffer)?.completionsOf(lead)) || [];

export function installSpell(editor: Editor): void {
  addCommands(editor, SPELL_COMMANDS);
  addFunctions(editor, SPELL_FUNCTIONS);
  addNormalKeys(editor, SPELL_KEYS);
  addMotions(editor, SPELL_MOTIONS);
  addHighlighter(editor, { layer: 'spell', paint });
  addFeatures(editor, 'spell');
  watchOptions(editor, ['spell', 'spelllang', 'spellfile'], ({ name, value, window, buffer }) => {
    if (name === 'spellfile' && !/^([^,]+\.add(,|$))*$/.test(String(value))) fail(E.invalidArgument);
    editor.state.get(Spelling).spellers.clear();
    if (window.options.spell) spellerFor(buffer);
  });
}

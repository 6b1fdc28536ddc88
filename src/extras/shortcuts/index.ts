// The editing keys that people add to Vim with plugins: comments, surroundings, pairs, word forms and more.
import { contentOf } from '../../editing/yank.ts';
import type { Editor } from '../../editor/editor.ts';
import { addCommands } from '../../interpreter/command.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { addMotions, addNormalKeys, addOperators, type Operator } from '../../modes/normal/table.ts';
import { literalKeys } from '../../modes/special-input.ts';
import { COMMENT_COMMAND, COMMENT_OBJECT, COMMENT_OPERATOR } from './comments.ts';
import { MATCH_WORD_MOTIONS } from './match-words.ts';
import { PAIR_KEYS } from './pairs.ts';
import { SURROUND_KEYS, SURROUND_SELECTION } from './surround.ts';
import { WORD_FORM_COMMANDS, WORD_FORM_KEYS } from './word-forms.ts';

/** Types the search, so that it is echoed and enters the history like any other. */
function searchForSelection(keys: string, sign: '/' | '?'): Operator {
  return {
    keys,
    modes: 'x',
    help: `search ${sign === '/' ? 'forward' : 'backward'} for the selected text`,
    isReadOnly: true,
    extra: 'star',
    apply(region, { editor, window, count }) {
      const lines = contentOf(window, region).lines.map((line) =>
        line.replaceAll('\\', '\\\\').replaceAll(sign, `\\${sign}`),
      );
      keyQueue(editor).replayFirst(
        `${count || ''}${sign}\\V${literalKeys(lines.join('\\n')).replaceAll('\t', '\\t')}\r`,
      );
    },
  };
}

export function installShortcuts(editor: Editor): void {
  addOperators(editor, [
    COMMENT_OPERATOR,
    SURROUND_SELECTION,
    searchForSelection('*', '/'),
    searchForSelection('#', '?'),
  ]);
  addMotions(editor, [COMMENT_OBJECT, ...MATCH_WORD_MOTIONS]);
  addNormalKeys(editor, [...SURROUND_KEYS, ...PAIR_KEYS, ...WORD_FORM_KEYS]);
  addCommands(editor, [COMMENT_COMMAND, ...WORD_FORM_COMMANDS]);
}

import { findParagraph } from '../../editing/paragraphs.ts';
import { findSentence } from '../../editing/sentences.ts';
import type { Editor } from '../../editor/editor.ts';
import { GlobalMarks } from '../../editor/marks/marks.ts';
import type { Window } from '../../editor/window.ts';
import type { Position } from '../../text/position.ts';
import { lastCluster } from '../../base/utf8.ts';
import { BRACKET_MOTIONS } from './bracket-motions.ts';
import { CHAR_MOTIONS } from './char-motions.ts';
import { EDIT_KEYS } from './edit-keys.ts';
import { ESCAPE_KEYS } from './escape-keys.ts';
import { INFO_KEYS } from './info-keys.ts';
import { LINE_MOTIONS } from './line-motions.ts';
import { MARK_KEYS, MARK_MOTIONS } from './mark-keys.ts';
import { NUMBER_KEYS, NUMBER_OPERATORS } from './number-keys.ts';
import { TEXT_OBJECTS } from './objects.ts';
import { OPERATORS } from './operators.ts';
import { PUT_KEYS } from './put-keys.ts';
import { REPLAY_KEYS } from './replay-keys.ts';
import { SHORTHANDS } from './shorthands.ts';
import { addMotions, addNormalKeys, addOperators } from './table.ts';
import { TEXT_MOTIONS } from './text-motions.ts';
import { VISUAL_KEYS } from './visual-keys.ts';

function paragraphMark(window: Window, forward: boolean): Position | undefined {
  const { buffer } = window;
  const line = findParagraph(window, forward, 1);
  return line === undefined
    ? undefined
    : { line, col: forward && line === buffer.lineCount ? lastCluster(buffer.line(line)) : 0 };
}

export function installNormalMode(editor: Editor): void {
  for (const rows of [CHAR_MOTIONS, LINE_MOTIONS, TEXT_MOTIONS, BRACKET_MOTIONS, MARK_MOTIONS, TEXT_OBJECTS]) {
    addMotions(editor, rows);
  }
  for (const rows of [SHORTHANDS, EDIT_KEYS, PUT_KEYS, VISUAL_KEYS, MARK_KEYS, REPLAY_KEYS, INFO_KEYS, ESCAPE_KEYS]) {
    addNormalKeys(editor, rows);
  }
  addNormalKeys(editor, NUMBER_KEYS);
  addOperators(editor, [...OPERATORS, ...NUMBER_OPERATORS]);
  const { computed } = editor.state.get(GlobalMarks);
  computed.set('(', ({ buffer, cursor }) => findSentence(buffer, cursor, false));
  computed.set(')', ({ buffer, cursor }) => findSentence(buffer, cursor, true));
  computed.set('{', (window) => paragraphMark(window, false));
  computed.set('}', (window) => paragraphMark(window, true));
}

// Select mode, and the keys that 'keymodel' lets start and end a selection.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { endSelection, startSelection } from '../../layout/selection.ts';
import { CR, ctrl, isSpecialKey, type Key, keyName, parseKeys } from '../../base/keys.ts';
import { keyQueue } from '../key-queue.ts';

const CURSOR_KEY = /^<(C-)?(S-)?(C-)?(k?(?:Left|Right|Up|Down|Home|End|PageUp|PageDown))>$/;
const ERASERS = [parseKeys('<BS>'), ctrl('H')];

/** Whether 'selectmode' makes a selection that was begun this way one of Select mode. */
export const startsSelect = (editor: Editor, way: 'cmd' | 'key'): boolean =>
  editor.options.selectmode.includes(way) && (way === 'key' || editor.services.keys.wasTyped());

function byKeyModel(editor: Editor, key: Key): Key {
  const { keymodel } = editor.options;
  const [, before = '', shift, after = '', name] = CURSOR_KEY.exec(keyName(key)) ?? [];
  if (!name) return key;
  if (!shift && keymodel.includes('stopsel')) endSelection(editor);
  if (!shift || !keymodel.includes('startsel')) return key;
  if (!editor.selection) startSelection(editor, 'char', startsSelect(editor, 'key'));
  return parseKeys(`<${before}${after}${name}>`);
}

/** The command that a key stands for. In Select mode, text replaces the selection. */
export function keyInSelection(editor: Editor, key: Key): Key {
  if (editor.selection?.isSelect) {
    if (ERASERS.includes(key)) return 'x';
    if (key === CR || key === '\n' || (key >= ' ' && key !== '\x7f' && !isSpecialKey(key))) {
      keyQueue(editor).retype(key);
      return inputState(editor).resumeMode ? 'd' : 'c';
    }
  }
  return editor.options.keymodel !== '' && isSpecialKey(key) ? byKeyModel(editor, key) : key;
}

import { findUnmatched, searchForMatchOf } from '../../editing/brackets.ts';
import { serveEvents } from '../../editor/events/events.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { receiveKeys } from '../drive.ts';

/** 'showmatch': after a closing bracket, the cursor visits the opening one, if that is on the screen. */
export function showMatch(window: Window, char: Bytes): void {
  const { editor, buffer, cursor } = window;
  const state = inputState(editor);
  const search = searchForMatchOf(buffer, char);
  if (!search || search.forward || editor.context.silent) return;
  const match = findUnmatched(buffer, { line: cursor.line, col: cursor.col - char.length }, search);
  if (!match) return state.onBell.emit('showmatch');
  const waitsAnyway = editor.options.cpoptions.includes('m');
  if (match.line < window.topLine || editor.context.inNormal || (!waitsAnyway && editor.services.keys.hasTypeahead()))
    return;
  window.cursor = match;
  try {
    editor.services.screen.redraw();
    (waitsAnyway ? serveEvents : receiveKeys)(editor, editor.options.matchtime * 100);
  } finally {
    window.cursor = cursor;
  }
}

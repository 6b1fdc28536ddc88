// What the user sees of a completion: the menu, the mode message and the preview window.
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState, type PopupMenu } from '../../editor/input/input-state.ts';
import { placePopupMenu } from '../../screen/menus/menus.ts';
import { VimDict } from '../../vimscript/dict.ts';
import type { Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { InsertCompletion } from './completion.ts';
import { describe } from './match.ts';
import { withTextLocked, asOneUndoStep } from '../../editor/context.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { switchBuffer } from '../../workspace/show-buffer.ts';
import { inPreviewWindow } from '../../builtins/workspace/preview.ts';
import { Lines } from '../../text/lines.ts';

const USUAL_HEIGHT = 3;

/** Marks the buffer that shows the info, so that no scratch buffer of the user is taken for it. */
class InfoBuffer {}

function fill(editor: Editor, lines: readonly Bytes[]): void {
  const { window } = editor;
  if (!window.buffer.state.peek(InfoBuffer)) switchBuffer(addBuffer(editor, ''));
  const { buffer } = window;
  buffer.state.mark(InfoBuffer);
  Object.assign(buffer.options, { buftype: 'nofile', bufhidden: 'wipe', swapfile: false, modifiable: false });
  buffer.reset(Lines.ofLines(lines));
  buffer.changedTick++;
  window.cursor = { line: (window.topLine = 1), col: 0 };
  const height = Math.min(lines.length, editor.options.previewheight);
  if (window.height < height) resizeWindow(window, 'height', height);
}

/** Shows the "info" of a match in the preview window, which grows to fit it. */
function showInfo(editor: Editor, info: Bytes): void {
  const height = Math.min(USUAL_HEIGHT, editor.options.previewheight);
  const lines = info.replace(/\n$/, '').split('\n');
  asOneUndoStep(editor, () => inPreviewWindow(editor, () => fill(editor, lines), height));
}

export function showStatus(editor: Editor, title: Bytes, extra: Bytes = '', extraGroup?: string): void {
  inputState(editor).completion = { message: title && ` ${title}`, extra, extraGroup, isChoosing: false };
}

export function showChoices(editor: Editor): void {
  const message = ' ^X mode (^]^D^E^F^I^K^L^N^O^Ps^U^V^Y)';
  inputState(editor).completion = { message, extra: '', extraGroup: undefined, isChoosing: true };
}

function progress({ matches, chosen, chosenNumber, query }: InsertCompletion): [text: Bytes, group?: string] {
  if (matches.length === 0)
    return [
      query.follows !== undefined && query.typed.length > 1 ? 'Hit end of paragraph' : 'Pattern not found',
      'ErrorMsg',
    ];
  if (!chosen) return ['Back at original', 'WarningMsg'];
  if (chosen.crossesLine) return ['Word from other line'];
  if (matches.length === 1) return ['The only match'];
  return [`match ${chosenNumber} of ${matches.length}`, 'Question'];
}

export function showProgress(completion: InsertCompletion): void {
  const { kind, query } = completion;
  const title = query.isLocal ? 'Keyword Local completion (^N^P)' : kind.title;
  showStatus(query.editor, query.follows === undefined ? title : `Adding ${title}`, ...progress(completion));
}

/** Where the menu is, as `pum_getpos()` gives it. */
export function menuPlace(editor: Editor, menu: PopupMenu): Record<string, Value> {
  placePopupMenu(editor, menu);
  const { row = 0, column = 0, height = 0, width = 0, hasScrollbar = false } = menu.place ?? {};
  return { height, width, row, col: column, size: menu.items.length, scrollbar: hasScrollbar };
}

function announceChoice({ chosen, query: { editor } }: InsertCompletion, menu: PopupMenu): void {
  if (!hasAutocommands(editor, 'CompleteChanged')) return;
  const details = { completed_item: chosen ? describe(chosen) : new VimDict(), ...menuPlace(editor, menu) };
  withTextLocked(editor, () => fire(editor, 'CompleteChanged', { details }));
}

export function showCompletionMenu(completion: InsertCompletion): void {
  const { offered, chosen, query } = completion;
  const state = inputState(query.editor);
  state.popupMenu = undefined;
  if (!completion.showsMenu) return;
  const items = offered.map(({ word, abbr, kind = '', menu, file = '' }) => ({
    text: abbr || word,
    kind,
    extra: menu || file,
  }));
  const usesPopup = completion.has('popup') || completion.has('popuphidden');
  if (chosen?.info && !usesPopup && completion.has('preview')) showInfo(query.editor, chosen.info);
  state.popupMenu = { items, selected: chosen ? offered.indexOf(chosen) : -1, col: query.start.col };
  if (usesPopup) query.editor.services.popups.showInfo(chosen?.info ?? '');
  announceChoice(completion, state.popupMenu);
}

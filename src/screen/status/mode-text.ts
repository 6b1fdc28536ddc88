// The words of 'showmode' and 'showcmd'.
import type { Editor } from '../../editor/editor.ts';
import { Indicators } from '../../editor/input/indicators.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { foldEnd, foldStart } from '../../editor/closed-folds.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isSpecialKey, splitKeys } from '../../base/keys.ts';
import { clusterLength, countClusters } from '../../base/utf8.ts';
import { SelectedArea } from '../draw/selection.ts';

export const SHOWCMD_WIDTH = 10;
const MODE_NAMES: Readonly<Record<string, string>> = {
  insert: 'INSERT',
  replace: 'REPLACE',
  virtualReplace: 'VREPLACE',
};
const SHAPE_NAMES = { char: '', line: ' LINE', block: ' BLOCK' };

type Chunk = readonly [text: Bytes, group: string | undefined];

/** The name of the keymap or the language mappings in use; '' when they are off. */
export function keymapName({ buffer }: Window): Bytes {
  if (buffer.options.iminsert !== 1) return '';
  const name = buffer.variables.get('keymap_name');
  return typeof name === 'string' && name !== '' ? name : buffer.options.keymap || 'lang';
}

/** What the last row says about the mode and recording. */
export function modeMessage(editor: Editor): Chunk[] {
  const { options } = editor;
  const { completion, recordingRegister } = inputState(editor);
  if (completion?.message && options.showmode && !options.shortmess.includes('c')) {
    const fits = completion.message.length + completion.extra.length + 3 < options.columns;
    const title: Chunk = [`--${fits ? completion.message : ''}${completion.extra && ' '}`, 'ModeMsg'];
    return [title, [completion.extra, completion.extraGroup ?? 'ModeMsg']];
  }
  const words = options.showmode ? modeWords(editor) : [];
  const recording = recordingRegister && `recording${options.shortmess.includes('q') ? '' : ` @${recordingRegister}`}`;
  const text = (words.length > 0 ? `-- ${words.join(' ')} --` : '') + recording;
  return text === '' ? [] : [[text, 'ModeMsg']];
}

function modeWords({ mode, selection, options, window }: Editor): string[] {
  const { resumeMode } = inputState(window.editor);
  const words: string[] = [];
  if (isInserting(mode)) {
    words.push(MODE_NAMES[mode]);
    if (keymapName(window) !== '') words.push(`(${keymapName(window)})`);
    if (options.paste) words.push('(paste)');
  } else if (resumeMode) words.push(`(${MODE_NAMES[resumeMode].toLowerCase()})`);
  if (selection) words.push((selection.isSelect ? 'SELECT' : 'VISUAL') + SHAPE_NAMES[selection.shape]);
  return words;
}

/** The keys of the unfinished command, or else the size of the selection. */
export function pendingCommand(editor: Editor): Bytes {
  if (!editor.options.showcmd) return '';
  const keys = editor.state.get(Indicators).pendingKeys + inputState(editor).pendingKeys;
  if (keys === '') return editor.selection ? selectionSize(editor) : '';
  const shown = splitKeys(keys).map((key) => (key === ' ' ? '<20>' : isSpecialKey(key) ? '~@k' : key));
  return editor.messages.printable(shown.join('')).slice(-SHOWCMD_WIDTH);
}

function selectionSize(editor: Editor): Bytes {
  const { window } = editor;
  const area = new SelectedArea(editor);
  const { start, end, shape } = area;
  const lines = foldEnd(window, end.line) - foldStart(window, start.line) + 1;
  if (shape === 'block') {
    const [from, to] = area.blockColumns(window);
    return `${lines}x${to - from}`;
  }
  if (shape === 'line' || start.line !== end.line) return String(lines);
  const text = `${window.cursorLine}\n`;
  const last = editor.options.selection === 'exclusive' ? 0 : clusterLength(text, end.col);
  const selected = text.slice(start.col, end.col + last);
  const chars = countClusters(selected);
  return chars === selected.length ? String(chars) : `${chars}-${selected.length}`;
}

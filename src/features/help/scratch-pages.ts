// `:options` and `:Tutor`: pages that the user edits, and that belong to no file.
import { replaceLines } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { readLines } from '../../files/text-file.ts';
import type { Option } from '../../editor/options/catalog.ts';
import { getOption } from '../../editor/options/set.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { optionsByTopic } from './option-topics.ts';

function openScratch(editor: Editor, opener: string, lines: readonly Bytes[]): void {
  editor.runEx(`${opener} | setlocal buftype=nofile bufhidden=wipe noswapfile`);
  if (editor.buffer.options.buftype !== 'nofile') return;
  replaceLines(editor.buffer, 1, 1, lines);
  editor.buffer.undo.clear();
}

function settingLine(editor: Editor, { name }: Option): Bytes {
  const value = name === 'key' ? '' : getOption(editor, name);
  return typeof value === 'boolean'
    ? `set ${value ? '' : 'no'}${name}`
    : `set ${name}=${String(value).replace(/[ \t\\|"]/g, '\\$&')}`;
}

export function openOptionsPage(editor: Editor): void {
  const from = editor.window.id;
  const sections = optionsByTopic().flatMap(([topic, options]) => [
    '',
    `" ==== ${topic} ====`,
    ...options.flatMap((option) => [`" ${option.help}`, settingLine(editor, option)]),
  ]);
  openScratch(editor, 'new', [
    '" Edit a "set" line and press Enter to apply it to the window that you came from.',
    ...sections,
  ]);
  editor.runEx(`setlocal filetype=vim | nnoremap <buffer> <CR> <Cmd>call win_execute(${from}, getline('.'), '')<CR>`);
}

export function openTutor(editor: Editor): void {
  const path = `${editor.host.runtimeFolder}/tutor.md`;
  const { isEmpty, name } = editor.buffer;
  openScratch(
    editor,
    isEmpty && name === '' ? 'enew' : 'tabnew',
    readLines(editor, path) ?? fail(E.cannotOpenFile(path)),
  );
  editor.runEx('setlocal filetype=markdown');
}

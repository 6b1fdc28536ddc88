// EditorConfig: a project's own say on indenting and line ends.
import type * as EditorConfig from 'editorconfig';
import type { Editor } from '../../editor/editor.ts';
import { fileExists, folderOf, joinPath } from '../../editor/files/paths.ts';
import { readText } from '../../files/text-file.ts';
import type { OptionValue } from '../../editor/options/row.ts';
import { setOption } from '../../editor/options/set.ts';
import { type Bytes, toBuffer, toUnicode } from '../../base/bytes.ts';

type Settings = Record<string, OptionValue | undefined>;

const FORMATS: Settings = { lf: 'unix', crlf: 'dos', cr: 'mac' };
const ENCODINGS: Settings = {
  latin1: 'latin1',
  'utf-8': 'utf-8',
  'utf-8-bom': 'utf-8',
  'utf-16be': 'utf-16',
  'utf-16le': 'utf-16le',
};

/** Nearest first. */
function configFilesAbove(editor: Editor, path: Bytes): EditorConfig.ECFile[] {
  const folder = folderOf(path);
  const name = joinPath(folder, '.editorconfig');
  const text = fileExists(editor, name) ? readText(editor, name) : undefined;
  const here = text === undefined ? [] : [{ name: toUnicode(name), contents: toBuffer(text) }];
  return folder === path ? [] : [...here, ...configFilesAbove(editor, folder)];
}

const numberIn = (value: unknown): number | undefined =>
  typeof value === 'number' && value > 0 && value < 10_000 ? value : undefined;

function indentSettings(properties: EditorConfig.Props): Settings {
  const { indent_style: style, indent_size: size } = properties;
  return {
    expandtab: style === 'space' ? true : style === 'tab' ? false : undefined,
    tabstop: numberIn(properties.tab_width),
    shiftwidth: size === 'tab' ? 0 : numberIn(size),
    softtabstop: size === 'tab' || numberIn(size) ? -1 : undefined,
    textwidth: numberIn(properties.max_line_length),
    fixendofline: typeof properties.insert_final_newline === 'boolean' ? properties.insert_final_newline : undefined,
  };
}

/** Only for a new file: one that exists keeps its bytes. */
function formatSettings({ end_of_line: ending = 'unset', charset = 'unset' }: EditorConfig.Props): Settings {
  return { fileformat: FORMATS[ending], fileencoding: ENCODINGS[charset], bomb: /bom|16/.test(charset) || undefined };
}

export function applyEditorConfig(editor: Editor): void {
  const { path, options } = editor.buffer;
  const files =
    path.startsWith('/') && options.buftype === '' && options.modifiable ? configFilesAbove(editor, path) : [];
  if (files.length === 0) return;
  const properties = editor.host
    .library<typeof EditorConfig>('editorconfig')
    .parseFromFilesSync(toUnicode(path), files);
  const settings = { ...indentSettings(properties), ...(!fileExists(editor, path) && formatSettings(properties)) };
  for (const [name, value] of Object.entries(settings))
    if (value !== undefined) setOption(editor, name, value, 'local');
  if (properties.trim_trailing_whitespace === true) {
    editor.runEx('augroup editorconfig\nautocmd! BufWritePre <buffer> call tvim#ftplugin#TrimBlanks()\naugroup END');
  }
}

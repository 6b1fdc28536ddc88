// The title and the icon text of the terminal's window.
import type { Editor } from '../../editor/editor.ts';
import { folderOf, tailOf } from '../../editor/files/paths.ts';
import { isChanged, specialName } from '../../editor/buffer-kinds.ts';
import { formatOption } from '../../screen/status/custom.ts';
import { shortPath } from '../../screen/status/items.ts';
import type { Bytes } from '../../base/bytes.ts';

const MIN_TITLE_WIDTH = 10;

const shortName = ({ buffer }: Editor): Bytes => specialName(buffer) ?? tailOf(buffer.name);

function defaultTitle(editor: Editor): Bytes {
  const { buffer } = editor;
  const { readonly, modifiable, buftype } = buffer.options;
  const flags = (modifiable ? '' : '-') + (readonly ? '=' : '') + (isChanged(buffer) ? '+' : '');
  const place = buffer.path && `(${buftype === 'help' ? 'help' : shortPath(editor, folderOf(buffer.path))})`;
  return [shortName(editor), ...(buffer.job ? [] : [flags, place]), '- TVIM'].filter(Boolean).join(' ');
}

/** A value with a `%` is written in the language of 'statusline'. */
function customText({ options, window }: Editor, name: 'titlestring' | 'iconstring'): Bytes {
  if (!options[name].includes('%')) return options[name];
  const share = name === 'titlestring' ? options.titlelen : 0;
  const width = share > 0 ? Math.max(MIN_TITLE_WIDTH, Math.floor((options.columns * share) / 100)) : 0;
  return formatOption(window, name, options[name], width)
    .map((cell) => cell.char)
    .join('');
}

/** Control codes are spelled out, so that a file's name cannot speak to the terminal. */
export function windowTitles(editor: Editor): { title: Bytes | undefined; icon: Bytes | undefined } {
  const { options, messages } = editor;
  return {
    title: options.title ? messages.printable(customText(editor, 'titlestring') || defaultTitle(editor)) : undefined,
    icon: options.icon ? messages.printable(customText(editor, 'iconstring') || shortName(editor)) : undefined,
  };
}

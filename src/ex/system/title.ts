// The title and the icon text of the terminal's window.
import type { Editor } from '../../editor/editor.ts';
import { folderOf, tailOf, withTilde } from '../../editor/files/paths.ts';
import { isChanged, specialName } from '../../editor/workspace/buffer-kinds.ts';
import type { Bytes } from '../../text/bytes.ts';

function defaultTitle(editor: Editor): Bytes {
  const { buffer } = editor;
  const { readonly, modifiable, buftype } = buffer.options;
  const flags = (isChanged(buffer) ? '+' : '').replace(/^/, readonly ? '=' : '').replace(/^/, modifiable ? '' : '-');
  const folder = buftype === 'help' ? 'help' : withTilde(editor, folderOf(buffer.path));
  return [specialName(buffer) ?? tailOf(buffer.name), flags, buffer.path && `(${folder})`, '- TVIM']
    .filter(Boolean)
    .join(' ');
}

/** Control codes are spelled out, so that a file's name cannot speak to the terminal. */
export function windowTitles(editor: Editor): { title: Bytes | undefined; icon: Bytes | undefined } {
  const { options, messages, buffer } = editor;
  return {
    title: options.title ? messages.printable(options.titlestring || defaultTitle(editor)) : undefined,
    icon: options.icon
      ? messages.printable(options.iconstring || (specialName(buffer) ?? tailOf(buffer.name)))
      : undefined,
  };
}

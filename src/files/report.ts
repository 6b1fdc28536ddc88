// The messages about a file that was read or written, shortened as 'shortmess' asks.
import type { Bytes } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import type { Decoded } from './decode.ts';
import type { Encoded } from './encode.ts';
import type { FileFormat } from './file-options.ts';
import { withTilde } from '../editor/files/paths.ts';

export function shortens({ options: { shortmess } }: Editor, flag: string): boolean {
  return shortmess.includes(flag) || (shortmess.includes('a') && 'filmnrwx'.includes(flag));
}

export const quotedName = (editor: Editor, name: Bytes): Bytes => `"${withTilde(editor, name)}" `;

/** A remark on a file that was not read. Unlike other messages, `:redir` does not get it under `:silent`. */
export function remarkOn(editor: Editor, name: Bytes, remark: Bytes): void {
  if (!editor.context.silent) editor.messages.showFileInfo(quotedName(editor, name) + remark);
}

export const newFileTag = (editor: Editor): Bytes => (shortens(editor, 'n') ? '[New]' : '[New File]');

export const readOnlyTag = (editor: Editor): Bytes => (shortens(editor, 'r') ? '[RO]' : '[readonly]');

const noBreakTag = (editor: Editor): Bytes => (shortens(editor, 'i') ? '[noeol]' : '[Incomplete last line]');

const formatTag = (editor: Editor, format: FileFormat): Bytes =>
  format === 'unix' ? '' : `[${format}${shortens(editor, 'x') ? '' : ' format'}]`;

const CONVERSION_TAGS = { none: '', done: '[converted]', impossible: '[NOT converted]' };

function summary(editor: Editor, tags: readonly (Bytes | false)[], lines: number, bytes: number): Bytes {
  const count = (number: number, noun: string): Bytes => `${number} ${noun}${number === 1 ? '' : 's'}`;
  const size = shortens(editor, 'l') ? `${lines}L, ${bytes}B` : `${count(lines, 'line')}, ${count(bytes, 'byte')}`;
  const shown = tags.filter(Boolean).join('');
  return shown ? `${shown} ${size}` : size;
}

/** `kindTag` names a file that is no ordinary one, and `cipherTag` its encryption. */
export function describeRead(editor: Editor, read: Decoded, kindTag: Bytes, cipherTag: Bytes): Bytes {
  // In Vim these remarks take the place of the one on a missing line break.
  const hasRemark = read.lacksCr || read.conversion !== 'none' || read.badLine > 0;
  const problem = read.conversion === 'done' ? 'CONVERSION ERROR' : 'ILLEGAL BYTE';
  const tags = [
    kindTag,
    editor.buffer.options.readonly && readOnlyTag(editor),
    !read.endsWithBreak && !hasRemark && noBreakTag(editor),
    read.lacksCr && '[CR missing]',
    CONVERSION_TAGS[read.conversion],
    cipherTag,
    read.badLine > 0 && `[${problem} in line ${read.badLine}]`,
    read.passage.lineCount > 0 && formatTag(editor, read.format),
  ];
  return summary(editor, tags, read.passage.lineCount, read.byteCount);
}

export function describeWrite(
  editor: Editor,
  written: Encoded,
  kindTag: Bytes,
  cipherTag: Bytes,
  verb: 'written' | 'appended',
): Bytes {
  const { conversion, endsWithBreak, format, lineCount, byteCount } = written;
  const tags = [
    CONVERSION_TAGS[conversion],
    kindTag,
    !endsWithBreak && noBreakTag(editor),
    formatTag(editor, format),
    cipherTag,
  ];
  const ending = shortens(editor, 'W') ? '' : shortens(editor, 'w') ? ` [${verb[0]}]` : ` ${verb}`;
  return summary(editor, tags, lineCount, byteCount) + ending;
}

// Showing the matches of a tag: the list of `:tselect`, and the location list of `:ltag`.
import type { Editor } from '../../editor/editor.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { splitClusters } from '../../base/utf8.ts';
import { textWidth } from '../../base/width.ts';
import { fieldOf, type Tag } from './tag.ts';

const NAME_COLUMN = 13;
const DETAIL_COLUMN = 15;

/** The line that a search finds, without the signs around it. */
function soughtText(address: Bytes): Bytes {
  const found = /^([/?])\^?[ \t]*(.*?)\$?\1?$/s.exec(address);
  return found ? found[2].replaceAll(`\\${found[1]}`, found[1]).replaceAll('\\\\', '\\') : address;
}

function showDetail(editor: Editor, text: Bytes, width: number): void {
  const { messages } = editor;
  messages.line(' '.repeat(DETAIL_COLUMN));
  for (const char of splitClusters(text.replaceAll('\t', ' '))) {
    if (messages.column + textWidth(char, editor.widthRules) > width) messages.line(' '.repeat(DETAIL_COLUMN));
    messages.append(char);
  }
}

/** `current` is the index of the match that is marked. */
export function listTags(editor: Editor, tags: readonly Tag[], current: number | undefined): void {
  const { messages, options } = editor;
  const nameWidth = Math.max(tags[0].name.length + 2, 18);
  const toFileColumn = (): void => {
    if (nameWidth > options.columns - 25) messages.line(' '.repeat(24));
    else messages.advanceTo(NAME_COLUMN + nameWidth);
  };
  messages.echo('  # pri kind tag', 'Title');
  toFileColumn();
  messages.append('file', 'Title');
  for (const [index, tag] of tags.entries()) {
    messages.line(
      `${index === current ? '>' : ' '}${String(index + 1).padStart(2)} ${tag.priority} ${fieldOf(tag, 'kind') ?? ''}`,
    );
    messages.advanceTo(NAME_COLUMN);
    messages.append(tag.name, 'Title');
    messages.append(' ');
    toFileColumn();
    messages.append(tag.file, 'Directory');
    const extras = tag.fields.filter(([name, value]) => name !== 'kind' && (name !== 'file' || value !== ''));
    const details = extras.map((field) => field.join(':') + (field === tag.fields.at(-1) ? '' : ' ')).join('');
    if (details) showDetail(editor, details, options.columns - 1);
    showDetail(editor, soughtText(tag.address), options.columns);
    editor.checkInterrupt();
  }
}

function locationOf({ name, file, address }: Tag): Value {
  if (/^\d/.test(address)) return dictOf({ text: name, filename: file, lnum: parseInt(address) });
  const pattern = address.replace(
    /^[/?]?(\^?)(.*?)(\$?)[/?]?$/s,
    (_, start, text, end) => `${start}\\V${text}${end && '\\$'}`,
  );
  return dictOf({ text: name, filename: file, lnum: 0, pattern });
}

export function fillLocationList(editor: Editor, name: Bytes, tags: readonly Tag[]): void {
  editor.services.quickfix.addLocationList(editor.window, `ltag ${name}`, listOf(tags.map(locationOf)));
}

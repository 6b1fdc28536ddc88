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

/** A search: its delimiter, and its text without the anchors. */
const SEARCH = /^([/?])\^?((?:\\[^]|[^])*?)\$?(?:\1|$)/;

/** The line that a search finds, without the signs around it. */
function soughtText(address: Bytes): Bytes {
  const [, delimiter, text = address] = SEARCH.exec(address) ?? [];
  const plain = text.replace(/\\([^])/g, (escape, char: string) =>
    char === delimiter || char === '\\' ? char : escape,
  );
  return plain.replace(/^[ \t]+/, '').replaceAll('\t', ' ');
}

/** It starts a row, and goes on in more when the screen is too narrow. */
function showDetail({ messages, options, widthRules }: Editor, text: Bytes): void {
  let used = Infinity;
  for (const char of splitClusters(text)) {
    const width = textWidth(char, widthRules);
    // A full row has broken by itself.
    if (used === options.columns) messages.append(' '.repeat((used = DETAIL_COLUMN)));
    else if (used + width > options.columns) messages.line(' '.repeat((used = DETAIL_COLUMN)));
    messages.append(char);
    used += width;
  }
}

/** `current` is the index of the match that is marked. */
export function listTags(editor: Editor, tags: readonly Tag[], current: number | undefined): void {
  const { messages, options } = editor;
  const nameWidth = Math.max(18, tags[0].name.length + 2);
  const toFileColumn = (): void =>
    nameWidth > options.columns - 25 ? messages.line(' '.repeat(24)) : messages.advanceTo(NAME_COLUMN + nameWidth);
  messages.echo('  # pri kind tag', 'Title');
  toFileColumn();
  messages.append('file', 'Title');
  for (const [index, tag] of tags.entries()) {
    const number = String(index + 1).padStart(2);
    messages.line(
      `${index === current ? '>' : ' '}${number} ${tag.priority} ${fieldOf(tag, 'kind') ?? ''}`.padEnd(NAME_COLUMN),
    );
    messages.append(tag.name, 'Title');
    messages.append(' ');
    toFileColumn();
    messages.append(tag.file, 'Directory');
    const fields = tag.fields.filter(([name, value]) => name !== 'kind' && (name !== 'file' || value !== ''));
    showDetail(editor, fields.map(([name, value]) => `${name}:${value} `).join(''));
    showDetail(editor, soughtText(tag.address));
    editor.checkInterrupt();
  }
}

function locationOf({ name, file, address }: Tag): Value {
  const [, start, text, end] = /^[/?]?(\^?)([^]*?)(\$?)[/?]?$/.exec(address) ?? [];
  const place = /^\d/.test(address)
    ? { lnum: parseInt(address, 10) }
    : { pattern: `${start}\\V${text}${end && '\\$'}` };
  return dictOf({ text: name, filename: file, ...place });
}

export function fillLocationList({ services, window }: Editor, name: Bytes, tags: readonly Tag[]): void {
  services.quickfix.addLocationList(window, `ltag ${name}`, listOf(tags.map(locationOf)));
}

// How entries read in the window, in listings and in messages.
import { shortName, tailOf } from '../../editor/files/paths.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { bufferOf, type QuickfixEntry, HELP_TYPE, type List } from './lists.ts';

const TYPE_NAMES: Readonly<Record<Bytes, Bytes>> = {
  e: ' error',
  w: ' warning',
  i: ' info',
  n: ' note',
  [HELP_TYPE]: '',
};

function describeType({ type, number }: QuickfixEntry): Bytes {
  const name = type === '' ? (number > 0 ? ' error' : '') : (TYPE_NAMES[type.toLowerCase()] ?? ` ${type}`);
  return number > 0 ? `${name} ${String(number).padStart(3)}` : name;
}

const span = (first: number, last: number): Bytes => (last > 0 && last !== first ? `${first}-${last}` : `${first}`);

const describePlace = ({ line, endLine, column, endColumn }: QuickfixEntry): Bytes =>
  span(line, endLine) + (column > 0 ? ` col ${span(column, endColumn)}` : '');

const inOneLine = (text: Bytes): Bytes => (text.includes('\n') ? text.replace(/\n[ \t\n]*/g, ' ') : text);

export function sourceName(entry: QuickfixEntry): Bytes {
  const buffer = bufferOf(entry);
  if (entry.module || !buffer) return entry.module;
  if (buffer.name[0] === '/' && !buffer.options.buftype) buffer.name = shortName(buffer.editor, buffer.path);
  if (entry.type === HELP_TYPE) return tailOf(buffer.name);
  return entry.namedPath ? shortName(buffer.editor, entry.namedPath) : buffer.name;
}

/** An unrecognised line keeps its indent, as it may point at a word in the line above. */
export function windowLine(entry: QuickfixEntry): Bytes {
  const place = entry.line > 0 ? describePlace(entry) + describeType(entry) : inOneLine(entry.pattern);
  const start = `${sourceName(entry)}|${place}| `;
  return start + inOneLine(start.length > 3 ? trimStart(entry.text) : entry.text);
}

/** The pieces of a row of `:clist`, each with its highlight group. */
export function listingParts(entry: QuickfixEntry, number: number): [text: Bytes, group: string | undefined][] {
  const name = sourceName(entry);
  const hasLine = entry.line !== 0;
  return [
    [String(number).padStart(2) + (name && ` ${name}`), 'Directory'],
    [hasLine ? ':' : '', undefined],
    [(hasLine ? describePlace(entry) : '') + describeType(entry), 'LineNr'],
    [`:${entry.pattern && `${inOneLine(entry.pattern)}:`} `, undefined],
    [inOneLine((name && !entry.module) || hasLine ? trimStart(entry.text) : entry.text) || ' ', undefined],
  ];
}

export const jumpMessage = ({ index, entries }: List, entry: QuickfixEntry): Bytes =>
  `(${index} of ${entries.length})${entry.isDeleted ? ' (line deleted)' : ''}${describeType(entry)}: ${inOneLine(trimStart(entry.text))}`;

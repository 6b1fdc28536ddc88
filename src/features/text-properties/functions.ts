// Finding and removing text properties.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, needString, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { type Properties, propertiesOf } from './properties.ts';
import { columnOf, isAttached, type Property } from './property.ts';
import { bufferIn, findType, needType, numberIn } from './types.ts';

const describeVirtual = ({
  text,
  place,
  wraps,
  padding,
}: NonNullable<Property['virtual']>): Record<string, Value | undefined> => ({
  text,
  text_align: place === 'inline' || place === 'after' ? undefined : place,
  text_wrap: wraps ? 'wrap' : undefined,
  text_padding_left: padding || undefined,
});

function describe(property: Property, line?: number): VimDict {
  const { type, id, length, starts, ends, virtual } = property;
  return dictOf({
    col: isAttached(property) ? property.col + 1 : 0,
    length: virtual ? undefined : length,
    id: virtual ? undefined : id,
    start: Number(starts),
    end: Number(ends),
    type: type.isDeleted ? undefined : type.name,
    type_bufnr: type.isDeleted ? 0 : type.bufferNumber,
    ...(virtual && describeVirtual(virtual)),
    lnum: line,
  });
}

function list([lineValue, optionsValue]: Value[], editor: Editor): Value {
  const options = optionsValue === undefined ? new VimDict() : needDict(optionsValue, 2);
  const buffer = bufferIn(editor, options) ?? editor.buffer;
  const first = toInt(lineValue);
  const given = options.get('end_lnum') ?? first;
  if (typeof given !== 'number') return fail(E.numberRequired);
  const last = given < 0 ? buffer.lineCount + given + 1 : Math.min(given, buffer.lineCount);
  const [names, ids] = ['types', 'ids'].map((key) => needList(options.get(key) ?? listOf([])).items);
  const types = names.map((name) => needType(buffer, needString(name)));
  const wantedIds = ids.map(toInt);
  if (first < 1 || first > buffer.lineCount || last < first) fail(E.invalidRange);
  const isWanted = ({ type, id }: Property): boolean =>
    (types.length === 0 || types.includes(type)) && (ids.length === 0 || wantedIds.includes(id));
  const properties = propertiesOf(buffer);
  const inLine = (line: number): VimDict[] =>
    properties
      .inLine(line)
      .filter(isWanted)
      .map((each) => describe(each, options.has('end_lnum') ? line : undefined));
  return listOf(properties.linesBetween(first, last).flatMap(inLine));
}

/** The test that "id", "type", "types" and "both" describe. */
function readTest(buffer: TextBuffer, options: VimDict): (property: Property) => boolean {
  const name = options.get('type');
  const names = options.get('types');
  if (name !== undefined && names !== undefined) fail(E.typeAndTypes);
  const wanted: Value[] = names instanceof VimList ? names.items : name === undefined ? [] : [name];
  const types = wanted.map((each) => needType(buffer, each));
  const id = options.has('id') ? numberIn(options, 'id', 0) : undefined;
  const needsBoth = toBool(options.get('both'));
  if (id === undefined && types.length === 0) fail(E.needsIdOrType);
  if (needsBoth && (id === undefined || types.length === 0)) fail(E.bothNeedsIdAndType);
  return (each) =>
    needsBoth ? each.id === id && types.includes(each.type) : each.id === id || types.includes(each.type);
}

type Found = readonly [property: Property, line: number];

const lastColumnOf = (property: Property): number => columnOf(property) + Math.max(property.length - 1, 0);

/** The part of a property that is in its first line. */
function headOf(properties: Properties, [part, line]: Found): Found {
  for (let head = part, at = line; ;) {
    const above = properties.inLine(at - 1).find(({ type, id, ends }) => type === part.type && id === part.id && !ends);
    if (head.starts || !above) return [head, at];
    [head, at] = [above, at - 1];
  }
}

/** The parts of properties that reach to a place or beyond it, the nearest first. */
function* partsFrom(buffer: TextBuffer, from: Position, isForward: boolean): Generator<Found> {
  const properties = propertiesOf(buffer);
  const lines = isForward
    ? properties.linesBetween(from.line, buffer.lineCount)
    : properties.linesBetween(1, from.line).reverse();
  for (const line of lines) {
    for (const part of isForward ? properties.inLine(line) : properties.inLine(line).toReversed()) {
      if (line !== from.line || (isForward ? lastColumnOf(part) >= from.col : columnOf(part) <= from.col))
        yield [part, line];
    }
  }
}

function find([optionsValue, direction = 'f']: Value[], editor: Editor): Value {
  const options = needDict(optionsValue, 1);
  const buffer = bufferIn(editor, options) ?? editor.buffer;
  const { cursor } = editor.window;
  const from = options.has('lnum')
    ? { line: numberIn(options, 'lnum', 1), col: numberIn(options, 'col', 1) - 1 }
    : cursor;
  if (!/^[fb]/.test(toText(direction))) fail(E.invalidArgument);
  if (from.line < 1 || from.line > buffer.lineCount) fail(E.invalidRange);
  const passes = readTest(buffer, options);
  let skipped: Property | undefined;
  for (const [part, line] of partsFrom(buffer, from, toText(direction)[0] === 'f')) {
    if (!passes(part) || part === skipped) continue;
    const holdsStart = line === from.line && columnOf(part) <= from.col && from.col <= lastColumnOf(part);
    if (holdsStart && toBool(options.get('skipstart'))) [skipped] = headOf(propertiesOf(buffer), [part, line]);
    else if (holdsStart || part.starts) return describe(...headOf(propertiesOf(buffer), [part, line]));
  }
  return new VimDict();
}

function remove([optionsValue, firstValue, lastValue]: Value[], editor: Editor): number {
  const options = needDict(optionsValue, 1);
  const buffer = bufferIn(editor, options) ?? editor.buffer;
  const [first, last] = [toInt(firstValue ?? 1), toInt(lastValue ?? firstValue ?? buffer.lineCount)];
  if (first < 1 || last < 1) fail(E.invalidRange);
  const passes = readTest(buffer, options);
  const properties = propertiesOf(buffer);
  let count = 0;
  for (const line of properties.linesBetween(first, last)) {
    const doomed = properties
      .inLine(line)
      .filter(passes)
      .slice(0, toBool(options.get('all')) ? Infinity : 1);
    properties.set(
      line,
      properties.inLine(line).filter((each) => !doomed.includes(each)),
    );
    count += doomed.length;
  }
  return count;
}

export function clearProperties(buffer: TextBuffer, first: number, last: number): void {
  if (first < 1 || last < 1) fail(E.invalidRange);
  for (const line of propertiesOf(buffer).linesBetween(first, last)) propertiesOf(buffer).set(line, []);
}

/** The first property of a type in some lines; an `id` of 0 stands for any. */
export function locateProperty(
  buffer: TextBuffer,
  name: string,
  id: number,
  first: number,
  last: number,
): (Position & { length: number }) | undefined {
  const type = findType(buffer, name);
  for (const line of propertiesOf(buffer).linesBetween(first, last)) {
    const found = propertiesOf(buffer)
      .inLine(line)
      .find((each) => each.type === type && (id === 0 || each.id === id));
    if (found) return { line, col: found.col, length: found.length };
  }
  return undefined;
}

export const PROPERTY_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'prop_clear',
    signature: '(line: number, last?: number, props?: dict): void',
    help: 'remove all text properties from some lines',
    run: ([first, last = first, options], editor) =>
      clearProperties(bufferIn(editor, options) ?? editor.buffer, toInt(first), toInt(last)),
  },
  {
    name: 'prop_find',
    signature: '(props: dict, direction?: string): dict',
    help: 'the next text property with an id or a type',
    onError: () => new VimDict(),
    run: find,
  },
  {
    name: 'prop_list',
    signature: '(line: number, props?: dict): list<dict>',
    help: 'the text properties in some lines',
    onError: () => listOf([]),
    run: list,
  },
  {
    name: 'prop_remove',
    signature: '(props: dict, line?: number, last?: number): number',
    help: 'remove text properties, and give their number',
    run: remove,
  },
];

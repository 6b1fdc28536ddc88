// Adding, finding and removing text properties.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../script/builtin.ts';
import { needDict, needList, needString, toBool, toInt, toText } from '../../script/convert.ts';
import { dictOf, VimDict } from '../../script/dict.ts';
import { listOf, type Value, VimList } from '../../script/values.ts';
import { fail } from '../../text/errors.ts';
import type { Position } from '../../text/position.ts';
import { toPrintable } from '../../text/width.ts';
import { columnOf, Properties, type Property } from './properties.ts';
import { startShowing } from './showing.ts';
import { bufferIn, findType, needType } from './types.ts';

const ALIGNMENTS = ['after', 'right', 'below', 'above'] as const;

const invalid = (): never => fail('E474: Invalid argument');
const invalidValue = (name: string): never => fail(`E475: Invalid value for argument ${name}`);
const propertiesOf = (buffer: TextBuffer): Properties => buffer.state.get(Properties);
const numberIn = (dict: VimDict, key: string, fallback: number): number => toInt(dict.get(key) ?? fallback);

/** `end` is the place just after the text. */
function addRange(
  buffer: TextBuffer,
  start: Position,
  end: Position,
  base: Pick<Property, 'type' | 'id' | 'virtual'>,
): void {
  if (start.line < 1 || start.line > buffer.lineCount) fail(`E966: Invalid line number: ${start.line}`);
  if (end.line < start.line || end.line > buffer.lineCount) fail(`E966: Invalid line number: ${end.line}`);
  if (!buffer.isLoaded) fail('E275: Cannot add text property to unloaded buffer');
  if (start.col > buffer.line(start.line).length) fail(`E964: Invalid column number: ${start.col + 1}`);
  startShowing(buffer.editor, base.virtual !== undefined);
  for (let { line } = start; line <= end.line; line++) {
    const [starts, ends] = [line === start.line, line === end.line];
    const col = starts ? start.col : 0;
    const length = Math.max(0, Math.min(ends ? end.col : Infinity, buffer.line(line).length + 1) - col);
    propertiesOf(buffer).add(line, { col, length, starts, ends, ...base });
  }
}

function readVirtualText({ widthRules }: Editor, col: number, options: VimDict): NonNullable<Property['virtual']> {
  if (['length', 'end_lnum', 'end_col'].some((key) => options.has(key))) {
    fail('E1305: Cannot use "length", "end_col" and "end_lnum" with "text"');
  }
  const align = toText(options.get('text_align') ?? 'after');
  const wrap = toText(options.get('text_wrap') ?? 'truncate');
  const padding = numberIn(options, 'text_padding_left', 0);
  if (col > 0 && options.has('text_align')) fail('E1294: Can only use text_align when column is zero');
  if (padding < 0) fail('E487: Argument must be positive: text_padding_left');
  if (col > 0 && padding > 0) fail('E1296: Can only use left padding when column is zero');
  if (wrap !== 'wrap' && wrap !== 'truncate') invalidValue(`text_wrap: ${wrap}`);
  const place =
    col > 0 ? 'inline' : (ALIGNMENTS.find((each) => each === align) ?? invalidValue(`text_align: ${align}`));
  const text = toPrintable(toText(options.get('text') ?? '').replace(/[\x00-\x1f]/g, ' '), widthRules);
  return { place, text, padding, wraps: wrap === 'wrap' };
}

function readId(options: VimDict): number {
  const id = numberIn(options, 'id', 0);
  return id < 0 ? fail('E1293: Cannot use a negative id after adding a textprop with text') : id;
}

const readType = (buffer: TextBuffer, options: VimDict): Property['type'] =>
  needType(buffer, options.get('type') ?? fail('E965: Missing property type name'));

/** `prop_add()`, for which `col` counts from 1. Gives the id. */
export function addProperty(buffer: TextBuffer, line: number, col: number, options: VimDict): number {
  const type = readType(buffer, options);
  const virtual = options.has('text') ? readVirtualText(buffer.editor, col, options) : undefined;
  const endLine = numberIn(options, 'end_lnum', line);
  const length = numberIn(options, 'length', 0);
  const endCol = numberIn(options, 'end_col', endLine > line ? 1 : col);
  if (endLine < line) invalidValue('end_lnum');
  if (length < 0 || (options.has('length') && endLine > line)) invalidValue('length');
  if (options.has('end_col') && endCol <= 0) invalidValue('end_col');
  if (col < (virtual ? 0 : 1)) fail(`E964: Invalid column number: ${col}`);
  const id = virtual ? --propertiesOf(buffer).lastTextId : readId(options);
  const end = { line: endLine, col: (options.has('length') ? col + length : endCol) - 1 };
  addRange(buffer, { line, col: Math.max(col - 1, 0) }, end, { type, id, virtual });
  return id;
}

function addList([optionsValue, list]: Value[], editor: Editor): void {
  const options = needDict(optionsValue, 1);
  const { items } = needList(list, 2);
  const buffer = bufferIn(editor, options) ?? editor.buffer;
  const type = readType(buffer, options);
  for (const item of items) {
    const [line, col, endLine, endCol, id = readId(options)] = needList(item).items.map(toInt);
    if (!(line > 0 && col > 0 && endLine > 0 && endCol > 0)) invalid();
    addRange(buffer, { line, col: col - 1 }, { line: endLine, col: endCol - 1 }, { type, id });
  }
}

function describe(property: Property, line?: number): VimDict {
  const { type, id, length, starts, ends, virtual } = property;
  return dictOf({
    col: columnOf(property) + 1,
    length: virtual ? 1 : length,
    id,
    start: Number(starts),
    end: Number(ends),
    type: type.isDeleted ? undefined : type.name,
    type_bufnr: type.isDeleted ? 0 : type.bufferNumber,
    lnum: line,
  });
}

function list([lineValue, optionsValue]: Value[], editor: Editor): Value {
  const options = optionsValue === undefined ? new VimDict() : needDict(optionsValue, 2);
  const buffer = bufferIn(editor, options) ?? editor.buffer;
  const first = toInt(lineValue);
  const given = options.get('end_lnum') ?? first;
  if (typeof given !== 'number') return fail('E889: Number required');
  const last = given < 0 ? buffer.lineCount + given + 1 : Math.min(given, buffer.lineCount);
  const [names, ids] = ['types', 'ids'].map((key) => needList(options.get(key) ?? listOf([])).items);
  const types = names.map((name) => needType(buffer, needString(name)));
  const wantedIds = ids.map(toInt);
  if (first < 1 || first > buffer.lineCount || last < first) fail('E16: Invalid range');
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
  if (name !== undefined && names !== undefined) fail("E1295: Cannot specify both 'type' and 'types'");
  const wanted: Value[] = names instanceof VimList ? names.items : name === undefined ? [] : [name];
  const types = wanted.map((each) => needType(buffer, each));
  const id = options.has('id') ? numberIn(options, 'id', 0) : undefined;
  const needsBoth = toBool(options.get('both'));
  if (id === undefined && types.length === 0) fail("E968: Need at least one of 'id' or 'type'");
  if (needsBoth && (id === undefined || types.length === 0)) fail("E860: Need 'id' and 'type' or 'types' with 'both'");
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
  if (!/^[fb]/.test(toText(direction))) invalid();
  if (from.line < 1 || from.line > buffer.lineCount) fail('E16: Invalid range');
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
  if (first < 1 || last < 1) fail('E16: Invalid range');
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
  if (first < 1 || last < 1) fail('E16: Invalid range');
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
    name: 'prop_add',
    args: '{line}, {col}, {props}',
    help: 'attach a text property, or virtual text, and give its id',
    run: ([line, col, options], editor) =>
      addProperty(bufferIn(editor, needDict(options, 3)) ?? editor.buffer, toInt(line), toInt(col), needDict(options)),
  },
  { name: 'prop_add_list', args: '{props}, {places}', help: 'attach a text property in several places', run: addList },
  {
    name: 'prop_clear',
    args: '{line} [, {last} [, {props}]]',
    help: 'remove all text properties from some lines',
    run: ([first, last = first, options], editor) =>
      clearProperties(bufferIn(editor, options) ?? editor.buffer, toInt(first), toInt(last)),
  },
  {
    name: 'prop_find',
    args: '{props} [, {direction}]',
    help: 'the next text property with an id or a type',
    onError: () => new VimDict(),
    run: find,
  },
  {
    name: 'prop_list',
    args: '{line} [, {props}]',
    help: 'the text properties in some lines',
    onError: () => listOf([]),
    run: list,
  },
  {
    name: 'prop_remove',
    args: '{props} [, {line} [, {last}]]',
    help: 'remove text properties, and give their number',
    run: remove,
  },
];

// Adding text properties.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, toInt, toText } from '../../vimscript/convert.ts';
import type { VimDict } from '../../vimscript/dict.ts';
import type { Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import type { Position } from '../../text/position.ts';
import { toPrintable } from '../../base/width.ts';
import { propertiesOf } from './properties.ts';
import type { Property } from './property.ts';
import { startShowing } from './showing.ts';
import { bufferIn, needType, numberIn } from './types.ts';

const ALIGNMENTS = ['after', 'right', 'below', 'above'] as const;

const invalidValue = (name: string): never => fail(E.invalidValueFor(name));

/** `end` is the place just after the text. */
function addRange(
  buffer: TextBuffer,
  start: Position,
  end: Position,
  base: Pick<Property, 'type' | 'id' | 'virtual'>,
): void {
  if (start.line < 1 || start.line > buffer.lineCount) fail(E.invalidLineNumber(start.line));
  if (end.line < start.line || end.line > buffer.lineCount) fail(E.invalidLineNumber(end.line));
  if (!buffer.isLoaded) fail(E.propertyInUnloadedBuffer);
  if (start.col > buffer.line(start.line).length) fail(E.invalidColumnNumber(start.col + 1));
  startShowing(buffer, base.virtual !== undefined);
  for (let { line } = start; line <= end.line; line++) {
    const [starts, ends] = [line === start.line, line === end.line];
    const col = starts ? start.col : 0;
    const length = Math.max(0, Math.min(ends ? end.col : Infinity, buffer.line(line).length + 1) - col);
    propertiesOf(buffer).add(line, { col, length, starts, ends, ...base });
  }
}

function readVirtualText({ widthRules }: Editor, col: number, options: VimDict): NonNullable<Property['virtual']> {
  if (['length', 'end_lnum', 'end_col'].some((key) => options.has(key))) {
    fail(E.lengthWithText);
  }
  const align = toText(options.get('text_align') ?? 'after');
  const wrap = toText(options.get('text_wrap') ?? 'truncate');
  const padding = numberIn(options, 'text_padding_left', 0);
  if (col > 0 && options.has('text_align')) fail(E.alignNeedsColumnZero);
  if (padding < 0) fail(E.paddingMustBePositive);
  if (col > 0 && padding > 0) fail(E.paddingNeedsColumnZero);
  if (wrap !== 'wrap' && wrap !== 'truncate') invalidValue(`text_wrap: ${wrap}`);
  const place =
    col > 0 ? 'inline' : (ALIGNMENTS.find((each) => each === align) ?? invalidValue(`text_align: ${align}`));
  const text = toPrintable(toText(options.get('text') ?? '').replace(/[\x00-\x1f]/g, ' '), widthRules);
  return { place, text, padding, wraps: wrap === 'wrap' };
}

/** Negative ids belong to virtual text, once a buffer has any. */
function readId(buffer: TextBuffer, options: VimDict): number {
  const id = numberIn(options, 'id', 0);
  const properties = propertiesOf(buffer);
  if (id < 0 && properties.lastTextId < 0) fail(E.negativePropertyId);
  properties.hasNegativeId ||= id < 0;
  return id;
}

function nextTextId(buffer: TextBuffer): number {
  const properties = propertiesOf(buffer);
  if (properties.hasNegativeId) fail(E.textAfterNegativeId);
  return --properties.lastTextId;
}

const readType = (buffer: TextBuffer, options: VimDict): Property['type'] =>
  needType(buffer, options.get('type') ?? fail(E.missingPropertyTypeName));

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
  if (col < (virtual ? 0 : 1)) fail(E.invalidColumnNumber(col));
  const id = virtual ? nextTextId(buffer) : readId(buffer, options);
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
    const [line, col, endLine, endCol, id = readId(buffer, options)] = needList(item).items.map(toInt);
    if (!(line > 0 && col > 0 && endLine > 0 && endCol > 0)) fail(E.invalidArgument);
    addRange(buffer, { line, col: col - 1 }, { line: endLine, col: endCol - 1 }, { type, id });
  }
}

export const ADDING_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'prop_add',
    signature: '(line: number, col: number, props: dict): number',
    help: 'attach a text property, or virtual text, and give its id',
    run: ([line, col, options], editor) =>
      addProperty(bufferIn(editor, needDict(options, 3)) ?? editor.buffer, toInt(line), toInt(col), needDict(options)),
  },
  {
    name: 'prop_add_list',
    signature: '(props: dict, places: list): void',
    help: 'attach a text property in several places',
    run: addList,
  },
];

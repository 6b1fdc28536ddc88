// The indent of a line that goes on with an unfinished statement or a list.
import type { Block, OpenLine } from './block.ts';
import { baseListIndent, isFunctionHead } from './declarations.ts';

/** `[` at either end of a line opens an array, whose items go one step in. */
export const arrayStep = ({ source, style }: Block, line: number): number =>
  /^[ \t]*\[|\[$/.test(source.at(line).text) ? style.continuation : 0;

/** For a `{` below the list of base classes that ends in `line`: the indent of the class. */
export function classIndent(block: Block, line: number, fallback: number): number {
  const { source } = block;
  const above = block.above(line);
  const isHead = above > 0 && !source.isSectionLabel(above) && baseListIndent(source, above) === undefined;
  return isHead && !source.at(above).terminator(',') ? braceIndent(block, block.openLine(above)) : fallback;
}

/** `indent`, unless the statement turns out to be part of a list of base classes. */
function unlessInBaseList(block: Block, from: number, indent: number): number {
  const { source } = block;
  for (let line = block.above(from); line > 0; line = block.above(line)) {
    if (source.isSectionLabel(line)) return indent;
    const inList = baseListIndent(source, line);
    if (inList !== undefined) return block.startsBlock ? classIndent(block, line, indent) : inList;
    if (source.at(line).terminator('{')) return indent;
  }
  return indent + block.marginShift;
}

/** A `{` goes under the start of the line before it. */
export function braceIndent(block: Block, { start, indent, code }: OpenLine): number {
  const own = indent + (code[0] === '{' ? 0 : block.braceExtra);
  return block.style.javaScript ? own : unlessInBaseList(block, start, own);
}

/** The second line of a statement goes one step in, or to the column `aligned`; later lines follow the second. */
export function continuedIndent(block: Block, { start, indent }: OpenLine, aligned: number): number {
  const { source, style } = block;
  const above = block.above(start);
  const isOpen = above > 0 && !source.isSectionLabel(above) && !source.at(above).terminator(',');
  if (!isOpen || baseListIndent(source, above) !== undefined)
    return aligned > 0 ? aligned : indent + style.continuation;
  const earlier = block.openLine(above);
  const own = indent + arrayStep(block, above);
  if (!earlier.isControl && !source.isSectionLabel(earlier.start)) return own;
  return aligned > 0 ? aligned : own + style.continuation;
}

/** Whether the block holds the items of an `enum` or an initialiser, rather than statements. */
function holdsItems(block: Block, from: number): boolean {
  const { source, style, top } = block;
  const lowest = Math.max(1, top - style.parenthesisReach);
  for (let line = source.codeAbove(from, lowest); line > 0; line = source.codeAbove(line, lowest)) {
    const end = source.at(line).terminator(',');
    if (end === ';') return false;
    if (!block.isAtMargin || !isFunctionHead(source, line)) {
      if (end === ',' || source.at(line).startsInitializer) return true;
      if (end !== '}') continue;
    }
    const opening = source.partnerOfStray(line, '()') ?? source.partnerOfStray(line, '{}');
    if (!opening) return false;
    line = opening.line + 1;
  }
  return false;
}

/** After a comma: items line up with one another, and the names of one declaration with the first. */
export function listIndent(block: Block, first: OpenLine): number {
  const { source, style } = block;
  let { indent, start } = first;
  const inDeclaration = (): number => source.firstNameColumn(first.start) || indent + style.continuation;
  for (let line = block.above(start); line > 0; line = block.above(start)) {
    if (source.isSectionLabel(line)) return inDeclaration();
    const inList = baseListIndent(source, line);
    if (inList !== undefined) return block.startsBlock ? classIndent(block, line, indent) : inList;
    const end = source.at(line).terminator(',');
    if (end && end !== ',') return inDeclaration();
    const earlier = block.openLine(line);
    if (!end && block.startsBlock) return braceIndent(block, earlier);
    if (earlier.isControl || source.isSectionLabel(earlier.start)) return inDeclaration();
    if (end === ',') return unlessInBaseList(block, earlier.start, indent);
    indent = Math.min(indent, earlier.indent);
    ({ start } = earlier);
  }
  return holdsItems(block, Math.min(start, block.top + 1)) ? indent : inDeclaration();
}

/** In JavaScript, what follows a comma lines up with the start of the item before, or a key with the key before. */
export function itemIndent(block: Block, first: OpenLine): number {
  const { source } = block;
  const wantsKey = source.at(block.line).hasKey;
  const top = wantsKey ? 0 : (source.opener({ line: first.start, col: 0 }, '[]')?.line ?? 0);
  let item = first;
  for (let line = block.above(item.start); line > top; line = block.above(item.start)) {
    if (wantsKey ? source.at(item.start).hasKey : source.at(line).terminator(',') === ',') break;
    const closed = source.partnerOfStray(line, '{}')?.line ?? line;
    if (source.at(line).terminator(',') === ';') return source.indent(closed);
    item = block.openLine(closed);
  }
  return item.indent;
}

// The indent of a line inside braces, from the statements above it.
import { trimStart } from '../../base/bytes.ts';
import { startsWithIndentWord } from '../smart-indent.ts';
import type { Block } from './block.ts';
import { arrayStep, braceIndent, classIndent, continuedIndent, itemIndent, listIndent } from './continuation.ts';
import { baseListIndent } from './declarations.ts';
import { findPartner, loopEndStart, startsLoopEnd } from './pairs.ts';

/** The line of the `if` for the `else` in a line. */
function ifOf({ source }: Block, line: number): number | undefined {
  const { masked, code } = source.at(line);
  const brace = source.opener({ line, col: code[0] === '}' ? masked.indexOf('}') + 1 : 0 }, '{}');
  return brace && findPartner(source, line, 'if', brace.line);
}

const closesArray = ({ source }: Block, line: number): boolean => /^[ \t]*\]|\].$/.test(source.at(line).text);

/**
 * A new statement lines up with the start of the one before. `indent` is that of line `from`, which may be only the
 * body or the tail of something above it. `openLoops` counts the `while`s whose `do` is still to come.
 */
function outermostIndent(block: Block, from: number, start: number, openLoops = 0): number {
  const { source, braceExtra, alignsWithCase } = block;
  let [indent, loops] = [start, openLoops];
  for (let line = block.above(from); line > 0; line = block.above(line)) {
    const end = source.at(line).terminator(',');
    const open = !source.isSectionLabel(line) && (!end || end === ',') ? block.openLine(line) : undefined;
    const loopEnd = end === ';' ? loopEndStart(source, line) : undefined;
    if (open) [indent, line] = [indent + arrayStep(block, line), open.start];
    const isDo = source.at(line).startsWithWord('do');
    if (source.isSectionLabel(line)) {
      if (loops > 0 || (alignsWithCase && !block.owns(line))) continue;
      return alignsWithCase && source.at(line).isCase ? source.indent(line) : source.statementIn(line).indent || indent;
    } else if (open) {
      indent = open.indent + (open.isControl ? braceExtra : 0);
      if (open.isControl ? isDo && loops-- === 0 : end === ',' && closesArray(block, line)) return indent;
      const partner = source.at(line).isElse && loops === 0 ? ifOf(block, line) : line;
      if (partner === undefined) return indent;
      line = partner;
    } else if (loopEnd !== undefined) {
      if (loops++ === 0) indent = source.indent(loopEnd) + braceExtra;
      line = loopEnd;
    } else if (loops > 0 && isDo) [indent, loops] = [source.indent(line), loops - 1];
    else if (loops === 0 && !alignsWithCase) return indent;
  }
  return indent + block.marginShift;
}

/** Below a finished statement, which ends in line `last`. Gives a line instead when a label there has the say. */
function afterStatement(block: Block, last: number): number | { readonly goesOnAbove: number } {
  const { source, style, braceExtra } = block;
  const loopEnd = source.at(last).code.endsWith(';') ? loopEndStart(source, last) : undefined;
  if (loopEnd !== undefined) return outermostIndent(block, loopEnd, source.indent(loopEnd) + braceExtra, 1);
  for (let line = last; ;) {
    const opening = source.partnerOfStray(line, '()')?.line;
    if (opening !== undefined && source.isSectionLabel(opening)) return { goesOnAbove: opening + 1 };
    line = opening ?? line;
    const { indent: own, code } = source.statementIn(line);
    const indent = own + braceExtra - (code[0] === '{' ? style.openingBrace : 0);
    if (style.alignsWithCase && source.at(line).isCase) return { goesOnAbove: line };
    if (/^else\b/.test(code)) {
      const partner = ifOf(block, line);
      return partner === undefined ? indent : outermostIndent(block, partner, indent);
    }
    const brace = source.partnerOfStray(line, '{}')?.line;
    if (brace === undefined) return outermostIndent(block, line, indent);
    if (source.at(brace).startsWithWord('else')) return outermostIndent(block, brace + 1, indent);
    line = brace;
  }
}

/** Below a line that does not finish its statement. `isAdjacent` says that no label lies between. */
function afterOpenLine(block: Block, line: number, isAdjacent: boolean): number {
  const { source, style } = block;
  const open = block.openLine(line);
  const endsInComma = source.at(line).code.endsWith(',');
  if (!endsInComma && block.startsBlock) return braceIndent(block, open);
  if (open.isControl) return open.indent + block.braceExtra + style.level + style.bodyWithoutBraces;
  if (endsInComma && closesArray(block, open.start)) return open.indent;
  if (endsInComma && isAdjacent) return (style.javaScript ? itemIndent : listIndent)(block, open);
  return continuedIndent(
    block,
    open,
    isAdjacent && source.at(open.start).isContinued ? source.valueColumn(open.start) : 0,
  );
}

/** Below a label that has code behind it. */
function afterLabelledCode({ source, style, startsBlock }: Block, line: number): number {
  const { indent, code } = source.statementIn(line);
  if (!startsWithIndentWord(source.buffer, code)) return indent;
  return indent + (startsBlock ? style.openingBrace : style.level + style.bodyWithoutBraces);
}

/** Below a bare label, a statement lines up with those before that label, and failing that goes one step in from it. */
function statementIndent(block: Block): number {
  const { source, style } = block;
  const first = block.baseIndent + style.level;
  let fromLabel: number | undefined;
  let skipsBreak = false;
  for (let line = block.above(block.line); line > 0; line = block.above(line)) {
    const end = source.at(line).terminator(',');
    const isOpen = !end || end === ',';
    const label = isOpen && !source.isSectionLabel(line) ? block.openLine(line).start : line;
    if (source.isSectionLabel(label)) {
      const { isCase, afterLabels } = source.at((line = label));
      if (isCase && block.alignsWithCase && block.owns(line)) return source.indent(line);
      if (isCase && block.alignsWithCase) continue;
      if (afterLabels !== undefined) return afterLabelledCode(block, line);
      fromLabel = source.indent(line) + (isCase ? style.caseBody : style.scopeBody);
      skipsBreak = style.alignsBreak !== 0;
      continue;
    }
    const inList = baseListIndent(source, line);
    if (inList !== undefined) return block.startsBlock ? classIndent(block, line, first) : inList;
    if (isOpen) return afterOpenLine(block, line, fromLabel === undefined);
    const isSkipped: boolean = skipsBreak && source.at(line).startsWithWord('break');
    const result: ReturnType<typeof afterStatement> = isSkipped ? { goesOnAbove: line } : afterStatement(block, line);
    if (typeof result === 'number') return result;
    [line, skipsBreak] = [result.goesOnAbove, false];
  }
  return (fromLabel ?? first) + block.braceExtra + block.marginShift;
}

/** A label lines up with the one of its kind before it. */
function labelIndent(block: Block, isCase: boolean): number {
  const { source, style } = block;
  for (let line = block.above(block.line); line > 0; line = block.above(line)) {
    if (source.isSectionLabel(line)) {
      if (source.at(line).isCase === isCase && block.owns(line)) return source.indent(line);
    } else line = (source.partnerOfStray(line, '{}')?.line ?? line - 1) + 1;
  }
  return block.baseIndent + (isCase ? style.caseLabel : style.scopeLabel) + block.marginShift;
}

export function blockIndent(block: Block): number {
  const { source, style, line, top } = block;
  const own = source.at(line);
  if (trimStart(own.text)[0] === '}') return block.outerIndent + style.closingBrace;
  const wanted = own.isElse ? 'if' : startsLoopEnd(source, line) ? 'do' : undefined;
  const partner = wanted && findPartner(source, line, wanted, top);
  if (partner) return source.indent(partner);
  return source.isSectionLabel(line) ? labelIndent(block, own.isCase) : statementIndent(block);
}

// The statements between two braces. A `Block` is what the lines so far leave behind, and each further piece of code gives
// a new one. A piece is a line, or all the lines that a pair of parentheses or braces ties together.
import type { CodeLine } from './code-line.ts';
import { firstNameColumn, valueColumn } from './declarations.ts';
import type { CStyle } from './style.ts';

/** An `if` that may get an `else`, or a `do` that waits for its `while`. */
interface Waiting {
  readonly indent: number;
  /** The indent of the statement that it is part of. */
  readonly statement: number;
  readonly outer: Waiting | undefined;
}

export interface Block {
  /** The indent for the next line: of a first statement while `last` is undefined. */
  readonly next: number;
  /** The indent for a next line that starts with `{`, where that is not just `next`. */
  readonly brace: number | undefined;
  /** How the last piece ended: as a whole 'statement', after a 'header' such as `if (x)`, a comma, or in the 'middle'. */
  readonly last: 'statement' | 'header' | 'item' | 'middle' | undefined;
  /** A label has come since, so the next piece goes on with nothing. */
  readonly isCut: boolean;
  /** Where the unfinished statement starts, and its last item. */
  readonly statement: number | undefined;
  readonly item: number | undefined;
  /** That item is not the first of its list, or the braces hold nothing but a list. */
  readonly isInList: boolean;
  /** The least indent of its lines. */
  readonly itemMargin: number;
  /** With the flag `b`, a `break` stands under its label; what follows the next label takes this indent instead. */
  readonly afterLabel: number | undefined;
  readonly ifs: Waiting | undefined;
  readonly dos: Waiting | undefined;
  /** The indents of the last labels. */
  readonly case: number | undefined;
  readonly scope: number | undefined;
}

export const emptyBlock = (next: number, isInList: boolean): Block => ({
  next,
  brace: undefined,
  last: undefined,
  isCut: true,
  statement: undefined,
  item: undefined,
  isInList,
  itemMargin: Infinity,
  afterLabel: undefined,
  ifs: undefined,
  dos: undefined,
  case: undefined,
  scope: undefined,
});

type Draft = { -readonly [Key in keyof Block]: Block[Key] };

export const startsWhile = (line: CodeLine): boolean => /^(?:\}[ \t]*)?while\b/.test(line.code);

function endItem(block: Draft, isInList: boolean): void {
  block.item = undefined;
  block.itemMargin = Infinity;
  block.isInList = isInList;
}

/** Code after a label sets the indent for what follows. Without any, the statements before the label do. */
function addLabel(block: Draft, line: CodeLine, kind: 'case' | 'scope', style: CStyle): void {
  block[kind] = line.indent;
  block.statement = line.body === '' ? undefined : line.bodyIndent;
  if (line.body !== '') [block.next, block.brace, block.last] = [line.bodyIndent, undefined, 'statement'];
  else if (block.last === undefined) block.next = line.indent + (kind === 'case' ? style.afterCase : style.afterScope);
  else block.next = block.afterLabel ?? block.next;
  block.afterLabel = undefined;
  block.isCut = true;
  endItem(block, false);
}

/** Pairs `else` with `if` and `while` with `do`. Gives the indent of the statement that the piece belongs to. */
function pairUp(block: Draft, head: CodeLine, tail: CodeLine, own: number): number {
  const { ifs, dos } = block;
  const statement = block.statement ?? own;
  if (head.isElse) {
    // As in Vim, an `if` still waits after `} else`.
    if (/^else\b(?![ \t]+if\b)/.test(head.code)) block.ifs = ifs?.outer;
    return ifs?.statement ?? own;
  }
  if (/^if\b/.test(head.code)) block.ifs = { indent: head.indent, statement, outer: ifs };
  if (/^do\b/.test(head.code) && !/\bwhile\b/.test(tail.code)) {
    block.dos = { indent: head.indent, statement, outer: dos };
    return own;
  }
  const endsLoop =
    dos && (startsWhile(head) || startsWhile(tail)) && /\)[ \t]*;$/.test(tail.code) && !/^do\b/.test(head.code);
  if (endsLoop) block.dos = dos.outer;
  return endsLoop ? dos.statement : statement;
}

/** After a comma. The second item of a declaration goes under the first name; later ones go under the second. */
function nextItem(block: Block, head: CodeLine, own: number, style: CStyle): number {
  if (style.javaScript) return (block.item ?? own) + (/\[[^\]]*$/.test(head.code) ? style.continuation : 0);
  const margin = Math.min(block.itemMargin, own);
  return block.isInList ? margin : (firstNameColumn(head) ?? margin + style.continuation);
}

/** After a piece that ends in the middle of a statement. Only the first such piece adds to the indent. */
function nextInStatement(before: Block, head: CodeLine, own: number, style: CStyle): number {
  if (before.last === 'middle' && !before.isCut) return own;
  return (head.endsInBackslash ? valueColumn(head) : undefined) ?? own + style.continuation;
}

function endingOf(head: CodeLine, { ending }: CodeLine, style: CStyle): Block['last'] {
  if (ending === 'statement') return ending;
  return head.isElse || style.headerWord.test(head.body) ? 'header' : (ending ?? 'middle');
}

function addCode(block: Draft, head: CodeLine, tail: CodeLine, style: CStyle): void {
  const ending = endingOf(head, tail, style);
  const isEnd = ending === 'statement';
  const own = head.bodyIndent - (isEnd && head.body[0] === '{' ? style.openingBrace : 0);
  const statement = pairUp(block, head, tail, own);
  block.afterLabel = style.alignsBreak && /^break\b/.test(head.code) ? block.next : undefined;
  block.brace = isEnd ? undefined : own + style.openingBrace;
  if (isEnd) block.next = statement;
  else if (ending === 'header') block.next = own + style.level + style.withoutBraces;
  else if (ending === 'item') block.brace = block.next = nextItem(block, head, own, style);
  else block.next = nextInStatement(block, head, own, style);
  block.statement = isEnd ? undefined : statement;
  block.last = ending;
  block.isCut = false;
  if (ending !== 'middle') return endItem(block, ending === 'item');
  block.item = tail.lastChar === '[' ? undefined : (block.item ?? own);
  block.itemMargin = Math.min(block.itemMargin, own);
}

/** The block after the piece that runs from the line `head` to the line `tail`. */
export function withPiece(before: Block, head: CodeLine, tail: CodeLine, style: CStyle): Block {
  const { label } = head;
  if (label === 'jump' && head.body === '') return before;
  const block: Draft = { ...before };
  if (label === 'case' || label === 'scope') {
    addLabel(block, head, label, style);
    if (head === tail) return block;
    block.statement = undefined;
    // With the flag `l`, braces after a label are no model for what follows them.
    if (style.alignsWithCase && tail.ending === 'statement')
      return { ...block, next: before.next, brace: before.brace, last: before.last, statement: undefined };
  }
  addCode(block, head, tail, style);
  return block;
}

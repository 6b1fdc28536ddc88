// How a line looks when a command prints it.
import type { Window } from '../../editor/window.ts';
import { type ListChars, parseListChars } from '../../screen/marker-chars.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { clusterLength, codeAt } from '../../base/utf8.ts';
import { tabWidth, textWidth, toPrintable, type WidthRules } from '../../base/width.ts';
import { Reader } from '../../vimscript/reader.ts';

/** Text and its highlight group. */
type Run = readonly [text: Bytes, group: string | undefined];

const SPACES = / +/y;
/** It leaves a char that may have a composing char after it. */
const PLAIN_WORD = /[!-~]+(?![\x80-\xff])/y;
const NO_BREAK_SPACES = [0xa0, 0x202f];

function spellTab(width: number, tab: ListChars['tab']): Run {
  if (!tab) return [' '.repeat(width), undefined];
  const [first, middle, last] = tab;
  if (last === undefined) return [first + middle.repeat(width - 1), 'SpecialKey'];
  return [(width > 1 ? first + middle.repeat(width - 2) : '') + last, 'SpecialKey'];
}

/** The spaces from `start` to `end`, which are all that stand in a row there. */
function spellSpaces(text: Bytes, start: number, end: number, chars: ListChars): Run {
  const inTurn = (cycle: readonly Bytes[] | undefined): readonly Bytes[] | undefined =>
    end - start > 1 ? cycle : undefined;
  const isLeading = start < skipBlanks(text) && skipBlanks(text) < text.length;
  const isTrailing = chars.trail !== undefined && start >= trimEnd(text).length;
  const leading = isLeading ? (inTurn(chars.leadmultispace) ?? chars.lead) : undefined;
  const cycle = leading ?? (isTrailing ? chars.trail : undefined) ?? inTurn(chars.multispace) ?? chars.space;
  if (!cycle) return [text.slice(start, end), undefined];
  const rounds = Math.floor((end - start) / cycle.length);
  return [cycle.join('').repeat(rounds) + cycle.slice(0, (end - start) % cycle.length).join(''), 'SpecialKey'];
}

function spellChar(char: Bytes, { nbsp }: ListChars, rules: WidthRules): Run {
  const shown = (NO_BREAK_SPACES.includes(codeAt(char, 0)) && nbsp?.[0]) || toPrintable(char, rules);
  return [shown, shown === char ? undefined : 'SpecialKey'];
}

/** Tabs become spaces and unprintable chars are spelled out; `asList` shows what 'listchars' asks for too. */
export function* spellLine({ buffer, editor, options }: Window, text: Bytes, asList: boolean): Iterable<Run> {
  if (!asList && !/[^ -~]/.test(text)) return yield [text || ' ', undefined];
  const rules = editor.widthRules;
  const chars = asList ? parseListChars(options.listchars, rules) : {};
  const reader = new Reader(text);
  for (let vcol = 0; reader.at < text.length; editor.checkInterrupt()) {
    const start = reader.at;
    const isTab = text[start] === '\t' && (!asList || chars.tab !== undefined);
    let run: Run;
    if (reader.read(SPACES)) run = spellSpaces(text, start, reader.at, chars);
    else if (reader.read(PLAIN_WORD)) run = [text.slice(start, reader.at), undefined];
    else if (isTab && reader.take('\t')) run = spellTab(tabWidth(vcol, buffer.tabStops), chars.tab);
    else run = spellChar(reader.readTo(start + clusterLength(text, start)), chars, rules);
    vcol += textWidth(run[0], rules);
    yield run;
  }
  if (chars.eol) yield [chars.eol[0], 'NonText'];
  else if (text === '') yield [' ', undefined];
}

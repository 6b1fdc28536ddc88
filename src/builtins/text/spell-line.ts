// How a line looks when a command prints it.
import type { Window } from '../../editor/window.ts';
import { type ListChars, parseListChars } from '../../screen/marker-chars.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { clusterAt, codeAt } from '../../base/utf8.ts';
import { tabWidth, textWidth, toPrintable } from '../../base/width.ts';

/** Text and its highlight group. */
type Run = readonly [text: Bytes, group: string | undefined];

const NO_BREAK_SPACES = [0xa0, 0x202f];

function spellTab(width: number, tab: ListChars['tab']): Run {
  if (!tab) return [' '.repeat(width), undefined];
  const [first, middle, last] = tab;
  if (last === undefined) return [first + middle.repeat(width - 1), 'SpecialKey'];
  return [(width > 1 ? first + middle.repeat(width - 2) : '') + last, 'SpecialKey'];
}

/** What stands for the space at `at`; undefined when it shows as itself. */
function spaceMarker(text: Bytes, at: number, chars: ListChars): Bytes | undefined {
  let start = at;
  while (text[start - 1] === ' ' && (chars.multispace || chars.leadmultispace)) start--;
  const inTurn = (cycle: readonly Bytes[] | undefined): Bytes | undefined =>
    start < at || text[at + 1] === ' ' ? cycle?.[(at - start) % cycle.length] : undefined;
  const indent = skipBlanks(text);
  const leading = at < indent && indent < text.length ? (inTurn(chars.leadmultispace) ?? chars.lead?.[0]) : undefined;
  const trailing = chars.trail && at >= trimEnd(text).length ? chars.trail[0] : undefined;
  return leading ?? trailing ?? inTurn(chars.multispace) ?? chars.space?.[0];
}

/** Tabs become spaces and unprintable chars are spelled out; `asList` shows what 'listchars' asks for too. */
export function spellLine({ buffer, editor, options }: Window, text: Bytes, asList: boolean): Run[] {
  if (!asList && !/[^ -~]/.test(text)) return [[text || ' ', undefined]];
  const rules = editor.widthRules;
  const chars = asList ? parseListChars(options.listchars, rules) : {};
  const runs: Run[] = [];
  for (let at = 0, vcol = 0; at < text.length;) {
    const char = clusterAt(text, at);
    const marker =
      char === ' '
        ? asList && spaceMarker(text, at, chars)
        : NO_BREAK_SPACES.includes(codeAt(char, 0)) && chars.nbsp?.[0];
    const shown = marker || toPrintable(char, rules);
    const isTab = char === '\t' && (!asList || chars.tab !== undefined);
    const run: Run = isTab
      ? spellTab(tabWidth(vcol, buffer.tabStops), chars.tab)
      : [shown, shown === char ? undefined : 'SpecialKey'];
    runs.push(run);
    vcol += textWidth(run[0], rules);
    at += char.length;
  }
  if (chars.eol) runs.push([chars.eol[0], 'NonText']);
  return runs.length > 0 ? runs : [[' ', undefined]];
}

// The operators that format and indent.
import { formatByExpression, formatRegion } from '../editing/format.ts';
import { lineCountOf, type Region } from '../editing/region.ts';
import { reindent } from '../editing/reindent.ts';
import { closedFoldAt, foldEnd } from '../editor/closed-folds.ts';
import { Registers } from '../editor/registers.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import type { KeyCall, Operator } from './normal/table.ts';

/** The lines of a region as an operator puts them on the command line. */
export function rangeOf(window: Window, { start, end, isVisual }: Region): Bytes {
  // An offset would count from the end of a closed fold.
  const below = closedFoldAt(window, end.line) ? end.line : `.+${end.line - start.line}`;
  const lastLine = end.line === window.buffer.lineCount ? '$' : below;
  return isVisual ? "'<,'>" : end.line === foldEnd(window, start.line) ? '.' : `.,${lastLine}`;
}

function filter(window: Window, region: Region, program: Bytes): void {
  const { editor } = window;
  const { start, end } = region;
  if (editor.services.keys.wasTyped())
    editor.state.get(Registers).lastCommandLine = `${rangeOf(window, region)}!${program}`;
  editor.messages.duringCommand(() => editor.runEx(`${start.line},${end.line}!${program}`));
}

function format(region: Region, { window }: KeyCall): void {
  const { formatexpr, formatprg } = window.buffer.options;
  if (formatexpr !== '') {
    if (!formatByExpression(window, region.start.line, lineCountOf(region), '')) formatRegion(window, region, false);
  } else if (formatprg !== '') {
    filter(window, region, formatprg);
    window.editor.runKeys("']");
  } else formatRegion(window, region, false);
}

function indent(region: Region, { window }: KeyCall): void {
  const { equalprg } = window.buffer.options;
  if (equalprg === '') reindent(window, region);
  else filter(window, region, equalprg);
}

export const FORMAT_OPERATORS: readonly Operator[] = [
  { keys: 'gq', linewise: true, help: "format lines to 'textwidth'", apply: format },
  {
    keys: 'gw',
    linewise: true,
    help: 'format lines, and keep the cursor with its text',
    apply: (region, { window }) => formatRegion(window, region, true),
  },
  { keys: '=', linewise: true, help: 'indent lines as their code asks', apply: indent },
];

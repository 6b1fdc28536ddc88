// The operators that format and indent.
import { formatByExpression, formatRegion } from '../editing/format.ts';
import { lineCountOf, type Region } from '../editing/region.ts';
import { reindent } from '../editing/reindent.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../text/bytes.ts';
import type { KeyCall, Operator } from './normal/table.ts';

function filter({ editor }: Window, { start, end }: Region, program: Bytes): void {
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

// `setcellwidths()`, for a terminal that disagrees about how wide some chars are.
import type { Editor } from '../../editor/editor.ts';
import { widthRulesOf } from '../../editor/options/derived.ts';
import { parseFillChars, parseListChars } from '../../screen/marker-chars.ts';
import { Screen } from '../../screen/screen.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needList } from '../../vimscript/convert.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import type { WidthRules } from '../../base/width.ts';

function readRange(item: Value, index: number): WidthRules['overrides'][number] {
  if (!(item instanceof VimList)) return fail(E.listItemNotList(index));
  const numbers = item.items.filter((each) => typeof each === 'number');
  const [first, last, cells] = numbers;
  if (first < 0x80) fail(E.cellWidthOfAscii);
  if (last < first) fail(E.listItemRangeInvalid(index));
  if (cells < 1 || cells > 2) fail(E.listItemCellWidthInvalid(index));
  if (numbers.length !== 3 || item.items.length !== 3) fail(E.cellWidthNeedsThreeNumbers(index));
  return [first, last, cells];
}

/** The chars of 'listchars' and 'fillchars' must stay one cell wide. */
export function checkMarkerChars(editor: Editor, rules: WidthRules): void {
  const all = [editor.options, ...editor.allWindows.map(({ options }) => options)];
  const check = (parse: (options: (typeof all)[number]) => unknown, message: string): void => {
    try {
      all.forEach(parse);
    } catch (thrown) {
      throw thrown instanceof VimError ? new VimError(message) : thrown;
    }
  };
  check(({ listchars }) => parseListChars(listchars, rules), E.conflictsWithValueOfListchars);
  check(({ fillchars }) => parseFillChars(fillchars, rules), E.conflictsWithValueOfFillchars);
}

function setCellWidths([list]: Value[], editor: Editor): void {
  const ranges = needList(list, 1)
    .items.map(readRange)
    .sort((a, b) => a[0] - b[0]);
  const overlapping = ranges.find(([first], index) => index > 0 && first <= ranges[index - 1][1]);
  if (overlapping) fail(E.overlappingCellRanges(overlapping[0].toString(16)));
  const rules = widthRulesOf(editor.options, ranges);
  checkMarkerChars(editor, rules);
  editor.widthRules = rules;
  editor.state.get(Screen).clear();
}

export const CELL_WIDTH_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'setcellwidths',
    signature: '(ranges: list): void',
    help: 'say how many cells some chars take',
    run: setCellWidths,
  },
  {
    name: 'getcellwidths',
    signature: '(): list',
    help: 'the ranges that setcellwidths() was given',
    method: 0,
    run: (_, { widthRules }) => listOf(widthRules.overrides.map((range) => listOf([...range]))),
  },
];

// The pairs of `[` and `]` keys, and the `yo` keys that switch an option.
import { foldEnd, foldStart } from '../../editor/closed-folds.ts';
import { insertLines } from '../../editor/edit.ts';
import { getOption, setOption } from '../../editor/options/set.ts';
import { afterOperator, type KeyCall, type NormalKey } from '../../modes/normal/table.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';

const MAX_BLANK_LINES = 10_000_000;

const LISTS = [
  ['q', 'c', 'entry of the quickfix list'],
  ['l', 'l', 'entry of the location list'],
  ['b', 'b', 'buffer'],
  ['a', '', 'file of the argument list'],
  ['t', 't', 'matching tag'],
] as const;

const TOGGLES = [
  ['c', 'cursorline'],
  ['h', 'hlsearch'],
  ['i', 'ignorecase'],
  ['l', 'list'],
  ['n', 'number'],
  ['r', 'relativenumber'],
  ['s', 'spell'],
  ['u', 'cursorcolumn'],
  ['w', 'wrap'],
] as const;

function runCommand({ editor }: KeyCall, command: string): void {
  editor.messages.duringCommand(() => editor.runEx(command));
}

const PAIR = { modes: 'n', extra: 'pairs' } as const;

const LIST_KEYS = LISTS.flatMap(([letter, prefix, what]) =>
  [
    [`[${letter}`, 'previous'],
    [`]${letter}`, 'next'],
    [`[${letter.toUpperCase()}`, 'first'],
    [`]${letter.toUpperCase()}`, 'last'],
  ].map(([keys, which], index): NormalKey => ({
    keys,
    help: `go to the ${which} ${what}`,
    ...PAIR,
    run: (call) => runCommand(call, `${index < 2 && call.count > 0 ? call.count : ''}${prefix}${which}`),
  })),
);

function addBlankLines({ window, keys, count1 }: KeyCall): void {
  const { buffer, cursor } = window;
  const isAbove = keys[0] === '[';
  if (count1 > MAX_BLANK_LINES) fail(E.resultingTextTooLong);
  const after = isAbove ? foldStart(window, cursor.line) - 1 : foldEnd(window, cursor.line);
  insertLines(buffer, after, new Array<string>(count1).fill(''));
  window.cursor = { ...cursor, line: cursor.line + (isAbove ? count1 : 0) };
}

/** The cursor stays on its char. */
function moveLines({ editor, window }: KeyCall, first: number, last: number, lines: number): void {
  const { buffer, cursor } = window;
  const distance = clamp(lines, 1 - first, buffer.lineCount - last);
  if (distance === 0) return editor.errors.beep();
  editor.runEx(`silent ${first},${last}move ${distance > 0 ? last + distance : first + distance - 1}`);
  window.cursor = { ...cursor, line: cursor.line + distance };
}

function moveLine(call: KeyCall): void {
  const { editor, window, keys, count1 } = call;
  const { selection } = editor;
  const { line } = window.cursor;
  const other = selection?.anchor.line ?? line;
  const [first, last] = [foldStart(window, Math.min(line, other)), foldEnd(window, Math.max(line, other))];
  editor.selection = undefined;
  moveLines(call, first, last, keys[0] === ']' ? count1 : -count1);
  // The lines stay selected, so that they can be moved on.
  editor.selection = selection && {
    ...selection,
    anchor: { ...selection.anchor, line: other + window.cursor.line - line },
  };
}

function toggle({ editor }: KeyCall, name: string): void {
  const old = getOption(editor, name);
  const value = typeof old === 'boolean' ? !old : old === 'dark' ? 'light' : 'dark';
  setOption(editor, name, value, 'local');
  editor.messages.echo(typeof value === 'boolean' ? (value ? '' : 'no') + name : `${name}=${value}`);
}

const TOGGLE_KEYS = [...TOGGLES, ['b', 'background']].map(([letter, name]): NormalKey => ({
  keys: `o${letter}`,
  help: `after y: switch '${name}'`,
  extra: 'pairs',
  ...afterOperator('y'),
  run: (call) => toggle(call, name),
}));

export const PAIR_KEYS: readonly NormalKey[] = [
  ...LIST_KEYS,
  ...TOGGLE_KEYS,
  { keys: '[<Space>', help: 'add blank lines above', repeats: true, ...PAIR, run: addBlankLines },
  { keys: ']<Space>', help: 'add blank lines below', repeats: true, ...PAIR, run: addBlankLines },
  { keys: '[e', help: 'move the line, or the selected lines, up', repeats: true, extra: 'pairs', run: moveLine },
  { keys: ']e', help: 'move the line, or the selected lines, down', repeats: true, extra: 'pairs', run: moveLine },
];

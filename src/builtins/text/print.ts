// The commands that show lines: `:print`, `:number`, `:list`, `:z` and `:=`.
import { moveToLine } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import type { Window } from '../../editor/window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { BatchBell } from './batch-bell.ts';
import { spellLine } from './spell-line.ts';

/** The line number as it is printed before a line, with `#` among `flags` or with 'number'. */
export function numberPrefix({ options, buffer }: Window, line: number, flags: Bytes): Bytes {
  if (!options.number && !flags.includes('#')) return '';
  return `${String(line).padStart(Math.max(String(buffer.lineCount).length, options.numberwidth - 1))} `;
}

/** `flags` may hold `#` for the line number and `l` for the look of 'list'. */
export function printLine(editor: Editor, line: number, flags: Bytes = ''): void {
  const { window, messages } = editor;
  const text = window.buffer.line(line);
  if (editor.modifiers.filter?.(text) === false) return;
  const number = numberPrefix(window, line, flags);
  const runs = spellLine(window, text, flags.includes('l') || window.options.list);
  if (editor.isBatch) {
    let whole = number;
    for (const [run] of runs) whole += run;
    return editor.state.get(BatchBell).print(whole);
  }
  messages.onPrint.emit();
  messages.echo(number, 'LineNr');
  for (const [run, group] of runs) messages.append(run, group);
}

/** After a command that may end in `p`, `#` or `l`. */
export function printIfAsked(editor: Editor, flags: Bytes): void {
  if (flags !== '') printLine(editor, editor.window.cursor.line, flags);
}

function print({ first, last, printFlags }: CommandArguments, editor: Editor, flags: Bytes): void {
  if (editor.buffer.isEmpty) fail(E.emptyBuffer);
  for (let line = first; line <= last; line++) {
    editor.checkInterrupt();
    printLine(editor, line, flags + printFlags);
  }
  pushJump(editor.window);
  moveToLine(editor.window, last);
}

function usualPageSize({ window, tab }: Editor): number {
  return tab.windows.length === 1 ? 2 * (window.options.scroll || window.height >> 1) : window.height - 3;
}

/** How many lines `:z` shows. A count also sets 'window'. */
function pageSize({ bang }: CommandArguments, editor: Editor, count: Bytes): number {
  const { options, buffer } = editor;
  if (count === '') return Math.max(1, bang ? options.lines - 1 : usualPageSize(editor));
  if (!/^\d/.test(count)) fail(E.badPageCount);
  return (options.window = Math.min(parseInt(count), 2 * buffer.lineCount));
}

/** The first and the last line of a page, by the marks after `:z`. */
function pageAround(
  { last: line, addresses }: CommandArguments,
  marks: Bytes,
  size: number,
): [first: number, last: number] {
  const repeats = /^(\++|-+)?/.exec(marks)?.[0].length ?? 0;
  const half = Math.floor((size + (marks[0] === '=' ? 3 : 1)) / 2) - 1;
  if (marks[0] === '=' || marks[0] === '.') return [line - half, line + half];
  if (marks[0] === '^') return [line - 2 * size, line - size];
  let first = addresses === 0 ? line + 1 : line;
  if (marks[0] === '-') first = line - size * repeats + 1;
  if (marks[0] === '+') first = line + size * (repeats - 1) + 1;
  return [first, first + size - 1];
}

function printPage(call: CommandArguments, editor: Editor): void {
  const { window, buffer, messages } = editor;
  const [marks] = /^[-+=^.]?[-+]*/.exec(call.arg) ?? [''];
  const [first, last] = pageAround(call, marks, pageSize(call, editor, call.arg.slice(marks.length)));
  for (let line = Math.max(first, 1); line <= Math.min(last, buffer.lineCount); line++) {
    const isFramed = marks[0] === '=' && line === call.last;
    if (isFramed) messages.line('-'.repeat(editor.options.columns - 1));
    printLine(editor, line, call.printFlags);
    if (isFramed) messages.line('-'.repeat(editor.options.columns - 1));
  }
  const line = clamp(marks[0] === '=' ? call.last : last, 1, buffer.lineCount);
  if (line !== window.cursor.line) window.cursor = { line, col: 0 };
}

const row = (name: string, help: string, flags: Bytes): Command => ({
  name,
  help,
  range: 'line',
  count: true,
  printFlags: true,
  sandbox: true,
  run: (call, editor) => print(call, editor, flags),
});

export const PRINT_COMMANDS: readonly Command[] = [
  row('p[rint]', 'show lines', ''),
  row('P[rint]', 'the same as :print', ''),
  row('nu[mber]', 'show lines with their numbers', '#'),
  row('#', 'the same as :number', '#'),
  row('l[ist]', 'show lines with their tabs and ends made visible', 'l'),
  {
    name: 'z',
    help: 'show a page of lines',
    range: 'line',
    bang: true,
    printFlags: true,
    arg: 'optional',
    run: printPage,
  },
  {
    name: '=',
    help: 'show the number of the last line, or of a given one',
    range: 'all',
    printFlags: true,
    run({ last, printFlags }, editor) {
      editor.messages.show(String(last), undefined, 'plain');
      printIfAsked(editor, printFlags);
    },
  },
];

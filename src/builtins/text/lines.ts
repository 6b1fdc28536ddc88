// The commands that do to whole lines what an operator or a key does: `:delete`, `:yank`, `:put`, `:join`, `:<`, `:>`.
import { joinLines } from '../../editing/join.ts';
import { put } from '../../editing/put.ts';
import { moveToFirstNonBlank, moveToLine, validPosition } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { defaultRegister, Registers } from '../../editor/registers.ts';
import { registerToType } from '../../modes/special-input.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { printIfAsked } from './print.ts';
import { LineSet } from '../../text/line-set.ts';
import { deleteLineSet, shiftLineSet, yankLineSet } from '../../editing/line-sets.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';

function goToFirstLine({ first }: CommandArguments, { window }: Editor): void {
  pushJump(window);
  moveToLine(window, first);
}

function deleteLines(call: CommandArguments, editor: Editor, lines = LineSet.of(call)): void {
  goToFirstLine(call, editor);
  deleteLineSet(editor.window, lines, call.register);
  printIfAsked(editor, call.printFlags);
}

function shift(call: CommandArguments, editor: Editor, lines = LineSet.of(call)): void {
  const { window, buffer } = editor;
  const [first, last] = [lines.first(lines.length - 1), lines.last(lines.length - 1)];
  goToFirstLine(call, editor);
  if (!buffer.isEmpty) {
    shiftLineSet(window, lines, (call.repeats ?? 1) * (call.name === '<' ? -1 : 1));
    if (lines.length > 1) window.moveTo({ line: last, col: 0 });
    moveToLine(window, last);
    setChangeMarks(buffer, { line: first, col: 0 }, { line: last, col: Math.max(0, buffer.line(last).length - 1) });
  }
  printIfAsked(editor, call.printFlags);
}

/** One address joins that line to the next; two equal ones do nothing. */
function join({ first, last, addresses, bang, printFlags }: CommandArguments, editor: Editor): void {
  const { window } = editor;
  window.cursor = validPosition(window, { line: first, col: window.cursor.col });
  if (first === last && addresses >= 2) return;
  if (first === window.buffer.lineCount) return editor.errors.beep();
  joinLines(window, first, Math.max(last - first + 1, 2), { keepsBlanks: bang });
  moveToFirstNonBlank(window);
  printIfAsked(editor, printFlags);
}

function putLines({ last, bang, register, arg }: CommandArguments, editor: Editor): void {
  const { window } = editor;
  const name = register ?? defaultRegister(editor);
  if (name === '=' && arg !== '') editor.state.get(Registers).expression = arg;
  window.cursor = validPosition(window, { line: last, col: window.cursor.col });
  put(window, registerToType(editor, name), { before: bang || last === 0, asLines: true, cursor: 'lastLine' }, name);
}

const CHANGES_LINES = { range: 'line', count: true, printFlags: true, edits: true } as const;
const OF_LINE_SETS = { takesLineSet: () => true };

export const LINE_COMMANDS: readonly Command[] = [
  {
    name: 'd[elete]',
    help: 'delete lines into a register',
    register: 'write',
    ...CHANGES_LINES,
    ...OF_LINE_SETS,
    run: deleteLines,
  },
  { name: 'j[oin]', help: 'join lines; with ! no blank is added or removed', bang: true, ...CHANGES_LINES, run: join },
  { name: '<', help: "shift lines left by one 'shiftwidth' for each <", ...CHANGES_LINES, ...OF_LINE_SETS, run: shift },
  {
    name: '>',
    help: "shift lines right by one 'shiftwidth' for each >",
    ...CHANGES_LINES,
    ...OF_LINE_SETS,
    run: shift,
  },
  {
    name: 'y[ank]',
    help: 'copy lines into a register',
    range: 'line',
    count: true,
    register: 'write',
    ...OF_LINE_SETS,
    run: (call, { window }, lines = LineSet.of(call)) => yankLineSet(window, lines, call.register),
  },
  {
    name: 'pu[t]',
    help: 'put a register as whole lines below a line, or with ! above it',
    range: 'line',
    zero: true,
    bang: true,
    register: 'read',
    edits: true,
    run: putLines,
  },
];

// Saving a terminal's screen, and showing saved screens and their differences.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { succeeds } from '../../platform/file-system.ts';
import { fileExists } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { writeBytes } from '../../files/whole-file.ts';
import { PLAIN } from '../../platform/frame.ts';
import type { TerminalRow } from '../../platform/terminal-screen.ts';
import { goToWindow } from '../../workspace/enter.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { cellsOf, rowOf } from './cells.ts';
import { cellOfDump, type Dump, dumpedCell, type DumpedCell, isSameColor, readDump, writeDump } from './dump-format.ts';
import { nameBuffer, openTerminal } from './open.ts';
import type { DumpOptions } from './options.ts';
import { type TerminalBuffer, terminalOf } from './terminal.ts';

export function saveScreen(terminal: TerminalBuffer, name: Bytes, maxRows: number, maxColumns: number): void {
  const { editor, screen, palette } = terminal;
  if (terminal.isFinished) fail(E.jobAlreadyFinished);
  if (fileExists(editor, name)) fail(E.dumpFileExists(name));
  const within = (cells: DumpedCell[], columns: number): DumpedCell[] => {
    let column = 0;
    return cells.filter(({ width }) => (column += width) - width < columns);
  };
  const all = screen.rows.map((row) =>
    cellsOf(editor, row, terminal.columns).map((cell) => dumpedCell(editor, cell, palette)),
  );
  const { row, column, isVisible } = screen.cursor;
  const cursor = isVisible ? { row, index: within(all[row], column).length } : undefined;
  const rows = all.slice(0, maxRows || undefined).map((cells) => within(cells, maxColumns || Infinity));
  if (!succeeds(() => writeBytes(editor, name, writeDump({ rows, cursor })))) fail(E.cannotCreateFile(name));
}

const loadDump = (editor: Editor, name: Bytes): Dump =>
  readDump(readLines(editor, name) ?? fail(E.cannotReadFile(name)));

const rowsOf = (dump: Dump): TerminalRow[] => dump.rows.map((cells) => rowOf(cells.map(cellOfDump)));

const plainRow = (text: Bytes): TerminalRow => ({ text, length: text.length, spans: [] });

/** The terminal that `bufnr` names is used again, and else a new one is opened. */
function terminalForDump(editor: Editor, name: Bytes, options: DumpOptions): TerminalBuffer {
  if (options.bufnr === undefined) return openTerminal(editor, name, options);
  const buffer = editor.buffers.get(options.bufnr) ?? fail(E.bufferDoesNotExist(options.bufnr));
  const [terminal, window] = [terminalOf(buffer), editor.allWindows.find((each) => each.buffer === buffer)];
  if (!terminal?.isFinished || !window) fail(E.badArgument('bufnr'));
  goToWindow(window);
  nameBuffer(buffer, options.term_name ?? name);
  return terminal;
}

function show(editor: Editor, name: Bytes, options: DumpOptions, first: Dump, rows: TerminalRow[]): TextBuffer {
  const terminal = terminalForDump(editor, `dump diff ${name}`, options);
  terminal.isFinished = true;
  terminal.restoreCommand = 'NONE';
  terminal.screen = { ...terminal.screen, rows };
  terminal.showRows(1, rows);
  terminal.updateModified();
  const { row = 0, index = 0 } = first.cursor ?? {};
  editor.window.moveTo({ line: row + 1, col: index });
  return terminal.buffer;
}

export function showDump(editor: Editor, name: Bytes, options: DumpOptions): TextBuffer {
  const dump = loadDump(editor, name);
  return show(editor, name, options, dump, rowsOf(dump));
}

function markOfDifference(a: DumpedCell | undefined, b: DumpedCell | undefined): Bytes {
  if (!a || !b) return a ? '-' : b ? '+' : '?';
  if (a.chars !== b.chars) return 'X';
  if (a.width !== b.width) return 'w';
  if (!isSameColor(a.foreground, b.foreground)) return 'f';
  if (!isSameColor(a.background, b.background)) return 'b';
  return a.attributes === b.attributes ? ' ' : 'a';
}

function differences(one: Dump, two: Dump, width: number): TerminalRow[] {
  const hasCursor = ({ cursor }: Dump, row: number, index: number): boolean =>
    cursor?.row === row && cursor.index === index;
  const mark = (row: number, index: number): Bytes => {
    const found = markOfDifference(one.rows[row]?.[index], two.rows[row]?.[index]);
    const cursors = Number(hasCursor(one, row, index)) - Number(hasCursor(two, row, index));
    return found === 'X' || cursors === 0 || '+-?'.includes(found) ? found : cursors > 0 ? '>' : '<';
  };
  return Array.from({ length: Math.max(one.rows.length, two.rows.length) }, (_, row) =>
    rowOf(Array.from({ length: width }, (_cell, index) => ({ chars: mark(row, index), width: 1, style: PLAIN }))),
  );
}

function separator(name: Bytes, width: number): TerminalRow {
  const label = ` ${name} `;
  const total = Math.max(width, label.length + 6);
  return plainRow(('='.repeat((total - label.length) >> 1) + label).padEnd(total, '='));
}

/** The two screens and what is between them; `s` swaps the first part and the last. */
class DiffParts {
  parts: TerminalRow[][] = [];
}

export function showDumpDiff(editor: Editor, names: readonly [Bytes, Bytes], options: DumpOptions): TextBuffer {
  const [one, two] = names.map((name) => loadDump(editor, name));
  const width = Math.max(
    0,
    ...[...one.rows, ...two.rows].map((cells) => cells.reduce((sum, cell) => sum + cell.width, 0)),
  );
  const parts = [
    rowsOf(one),
    [separator(names[0], width)],
    differences(one, two, width),
    [separator(names[1], width)],
    rowsOf(two),
  ];
  const buffer = show(editor, names[0], options, one, parts.flat());
  buffer.state.get(DiffParts).parts = parts;
  return buffer;
}

export const SWAP_KEY: NormalKey = {
  keys: 's',
  modes: 'n',
  help: 'in the window of term_dumpdiff(): swap the two screens',
  when: ({ buffer }) => buffer.job !== undefined && buffer.state.peek(DiffParts) !== undefined,
  run: ({ window: { buffer } }) => terminalOf(buffer)?.showRows(1, buffer.state.get(DiffParts).parts.reverse().flat()),
};

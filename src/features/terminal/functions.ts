import type { Editor } from '../../editor/editor.ts';
import { receiveEvents, serveEvents } from '../../editor/events/events.ts';
import type { TerminalRow } from '../../platform/terminal-screen.ts';
import { resizeWindow } from '../../workspace/splits/resize.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { bufferArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import { nullJob, readOptions } from '../jobs/index.ts';
import { cellsOf, colorNames, hexOf, readPalette, rgbOf } from './cells.ts';
import { attributeNumber, VIM_ATTRIBUTES } from './dump-format.ts';
import { saveScreen, showDump, showDumpDiff } from './dumps.ts';
import { encodeKeys } from './encode-keys.ts';
import { startTerminal } from './open.ts';
import { DUMP_OPTIONS, START_OPTIONS } from './options.ts';
import { type TerminalBuffer, terminalOf, textOf } from './terminal.ts';

const emptyList = (): Value => listOf([]);

/** A function whose first argument names a terminal's buffer. For any other buffer it gives `otherwise`. */
function onTerminal(
  name: string,
  signature: string,
  help: string,
  otherwise: () => Value,
  run: (terminal: TerminalBuffer, args: Value[]) => Value | void,
): Builtin<Editor> {
  return {
    name,
    signature,
    help,
    onError: otherwise,
    run(args, editor) {
      const terminal = terminalOf(bufferArg(editor, args[0]));
      return terminal ? run(terminal, args.slice(1)) : otherwise();
    },
  };
}

const zero = (): Value => 0;
const blank = (): Value => '';

/** Once the job has ended, a number below 1 names a row that has scrolled off. */
function rowAt({ screen, shown, scrolledCount, isFinished }: TerminalBuffer, row: Value): TerminalRow | undefined {
  const index = row === '.' ? screen.cursor.row : toInt(row) - 1;
  return isFinished && index < 0 ? shown[scrolledCount + index] : screen.rows[index];
}

function scrape(terminal: TerminalBuffer, [number]: Value[]): Value {
  const { editor, palette, isFinished, columns } = terminal;
  const row = rowAt(terminal, number);
  const cells = row ? cellsOf(editor, row, isFinished ? 0 : columns) : [];
  return listOf(
    cells.map(({ chars, width, style }) => {
      const [fg, bg] = colorNames(editor, style, palette);
      return dictOf({ chars, fg, bg, attr: attributeNumber(style), width });
    }),
  );
}

function describeCursor({ screen: { cursor } }: TerminalBuffer): Value {
  const { row, column, isVisible, blinks, shape, color } = cursor;
  return listOf([row + 1, column + 1, dictOf({ visible: Number(isVisible), blink: Number(blinks), shape, color })]);
}

function statusOf(terminal: TerminalBuffer): Value {
  receiveEvents(terminal.editor, 0);
  terminal.job?.noticeEnd();
  const isRunning = !terminal.isFinished && terminal.job?.ending === undefined;
  return (isRunning ? 'running' : 'finished') + (terminal.isFrozen ? ',normal' : '');
}

function setSize([buffer, rows, columns]: Value[], editor: Editor): void {
  const terminal = terminalOf(bufferArg(editor, buffer)) ?? fail(E.notTerminalBuffer);
  const [height, width] = [toInt(rows), toInt(columns)].map((size) => Math.min(size, 1000));
  terminal.resize(height > 0 ? height : terminal.rows, width > 0 ? width : terminal.columns);
  for (const window of windowsShowing(terminal.buffer).filter(({ tab }) => tab === editor.tab)) {
    if (height > 0) resizeWindow(window, 'height', height);
    if (width > 0) resizeWindow(window, 'width', width);
  }
}

function wait(terminal: TerminalBuffer, [time]: Value[]): void {
  if (terminal.job?.ending) serveEvents(terminal.editor, 1000, () => terminal.isFinished);
  else if (terminal.job) serveEvents(terminal.editor, toInt(time ?? 10));
}

function dumpScreen(terminal: TerminalBuffer, [name, options]: Value[]): void {
  const limit = (key: string): number => toInt(needDict(options ?? new VimDict(), 3).get(key) ?? 0);
  saveScreen(terminal, toText(name), limit('rows'), limit('columns'));
}

export const TERMINAL_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'term_dumpdiff',
    signature: '(filename: string, filename: string, options?: dict): number',
    help: 'show two saved screens and how they differ',
    run: ([one, two, options], editor) =>
      showDumpDiff(editor, [toText(one), toText(two)], readOptions(editor, options, DUMP_OPTIONS)).number,
  },
  {
    name: 'term_dumpload',
    signature: '(filename: string, options?: dict): number',
    help: 'show a saved screen',
    run: ([name, options], editor) => showDump(editor, toText(name), readOptions(editor, options, DUMP_OPTIONS)).number,
  },
  {
    ...onTerminal(
      'term_dumpwrite',
      '(buf: number|string, filename: string, options?: dict): void',
      "save a terminal's screen",
      zero,
      dumpScreen,
    ),
    method: 2,
    unsafe: true,
  },
  onTerminal(
    'term_getaltscreen',
    '(buf: number|string): number',
    'whether a terminal shows its alternate screen',
    zero,
    ({ screen }) => Number(screen.isAlternate),
  ),
  onTerminal(
    'term_getansicolors',
    '(buf: number|string): list<string>',
    "a terminal's 16 colours",
    emptyList,
    ({ palette, isFinished }) =>
      listOf(Array.from({ length: isFinished ? 0 : 16 }, (_, index) => hexOf(rgbOf(index, palette)))),
  ),
  {
    name: 'term_getattr',
    signature: '(attr: number, what: string): number',
    help: 'whether a cell from term_scrape() is bold, italic, underline, strike or reverse',
    run: ([attributes, what]) => Number((toInt(attributes) & (VIM_ATTRIBUTES[toText(what)]?.[1] ?? 0)) !== 0),
  },
  onTerminal(
    'term_getcursor',
    '(buf: number|string): list',
    "the place and the look of a terminal's cursor",
    emptyList,
    describeCursor,
  ),
  onTerminal(
    'term_getjob',
    '(buf: number|string): job',
    "a terminal's job",
    () => null,
    ({ job, editor }) => job ?? nullJob(editor),
  ),
  onTerminal(
    'term_getline',
    '(buf: number|string, row: number|string): string',
    "the text of a row of a terminal's screen",
    blank,
    (terminal, [number]) => {
      const row = rowAt(terminal, number);
      return row ? textOf(row) : '';
    },
  ),
  onTerminal(
    'term_getscrolled',
    '(buf: number|string): number',
    'how many rows have scrolled off a terminal',
    zero,
    ({ scrolledCount }) => scrolledCount,
  ),
  onTerminal(
    'term_getsize',
    '(buf: number|string): list<number>',
    "a terminal's rows and columns",
    emptyList,
    ({ rows, columns }) => listOf([rows, columns]),
  ),
  onTerminal(
    'term_getstatus',
    '(buf: number|string): string',
    'whether a terminal is running or finished, and in Terminal-Normal mode',
    blank,
    statusOf,
  ),
  onTerminal(
    'term_gettitle',
    '(buf: number|string): string',
    'the title that the job has set',
    blank,
    ({ screen }) => screen.title,
  ),
  onTerminal(
    'term_gettty',
    '(buf: number|string, input?: bool): string',
    "the name of a terminal's device",
    blank,
    ({ job }, [input]) => ([0, 1].includes(toInt(input ?? 0)) ? (job?.tty ?? '') : fail(E.badArgument(toText(input)))),
  ),
  {
    name: 'term_list',
    signature: '(): list<number>',
    help: 'the numbers of all terminal buffers',
    run: (_, { buffers }) =>
      listOf(
        [...buffers.values()]
          .filter(terminalOf)
          .map(({ number }) => number)
          .reverse(),
      ),
  },
  onTerminal(
    'term_scrape',
    '(buf: number|string, row: number|string): list<dict>',
    "the cells of a row of a terminal's screen",
    emptyList,
    scrape,
  ),
  onTerminal(
    'term_sendkeys',
    '(buf: number|string, keys: string): void',
    "type keys at a terminal's job",
    zero,
    (terminal, [keys]) => terminal.send(encodeKeys(toText(keys), terminal.screen.modes)),
  ),
  onTerminal(
    'term_setansicolors',
    '(buf: number|string, colors: list): void',
    "set a terminal's 16 colours",
    zero,
    (terminal, [colors]) => {
      terminal.palette = readPalette(terminal.editor, needList(colors, 2));
    },
  ),
  onTerminal(
    'term_setapi',
    '(buf: number|string, expr: string): void',
    'set how the names start of the functions that a job may call',
    zero,
    (terminal, [prefix]) => {
      terminal.apiPrefix = toText(prefix);
    },
  ),
  onTerminal(
    'term_setkill',
    '(buf: number|string, how: string): void',
    'set the signal that may end a job whose window is closed',
    zero,
    (terminal, [signal]) => {
      terminal.killSignal = toText(signal);
    },
  ),
  onTerminal(
    'term_setrestore',
    '(buf: number|string, command: string): void',
    'set what a session file runs in a terminal',
    zero,
    (terminal, [command]) => {
      terminal.restoreCommand = toText(command);
    },
  ),
  {
    name: 'term_setsize',
    signature: '(buf: number|string, rows: number, cols: number): void',
    help: 'resize a terminal and its window',
    run: setSize,
  },
  {
    name: 'term_start',
    signature: '(cmd: string|list, options?: dict): number',
    help: 'run a program in a terminal window',
    run: ([command, options], editor) =>
      startTerminal(editor, command, readOptions(editor, options, START_OPTIONS)).number,
  },
  onTerminal(
    'term_wait',
    '(buf: number|string, time?: number): void',
    'let a terminal catch up for some milliseconds',
    zero,
    wait,
  ),
];

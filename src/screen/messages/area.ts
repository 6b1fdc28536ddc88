// Where messages go on the screen, and when they need a prompt. A message either joins a pile or replaces what is
// there. Only one that replaces is cut to fit, and a pile that outgrows the command line waits to be read.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { MessageDisplay, MessageKind } from '../../editor/messages/messages.ts';
import { commandRow } from '../../workspace/splits/measure.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Interrupt } from '../../base/errors.ts';
import { keyName } from '../../base/keys.ts';
import { Signal } from '../../base/signal.ts';
import { textWidth } from '../../base/width.ts';
import { Grid, toCells } from '../grid.ts';
import { Palette } from '../palette.ts';
import { rulerWidth } from '../status/status-line.ts';
import { Console, type Row } from './console.ts';
import { SHOWCMD_WIDTH } from '../status/mode-text.ts';
import { promptForMore, promptForReturn } from './prompts.ts';

/** Enough for a char with all its composing chars. */
const MOST_BYTES_IN_CELL = 28;

/** For each way to cut a message: its flag in 'shortmess', what marks the cut, and the share that stays before it. */
const CUTS = {
  start: { flag: 't', mark: '<', headShare: 0 },
  middle: { flag: 'T', mark: '...', headShare: 0.5 },
} as const;

/** The text of `cells` in `room` cells. A wide char at the cut goes whole. */
function cutToFit(cells: readonly Bytes[], room: number, { mark, headShare }: (typeof CUTS)[keyof typeof CUTS]): Bytes {
  let head = Math.floor((room - mark.length) * headShare);
  if (cells[head] === '') head--;
  return [...cells.slice(0, head), mark, ...cells.slice(cells.length - (room - mark.length - head))].join('');
}

/** The column at which 'showcmd' starts in the last row, or else the ruler. A message must end before it. */
export function showCommandColumn(editor: Editor): number {
  const { options } = editor;
  const ruler = editor.tab.windows.at(-1)?.statusHeight ? 0 : rulerWidth(editor);
  const command = options.showcmd && options.showcmdloc === 'last' ? SHOWCMD_WIDTH + (ruler > 0 ? 0 : 1) : 0;
  return Math.max(1, options.columns - ruler - command);
}

export class MessageArea implements MessageDisplay {
  readonly console: Console;
  /** Before any text is written. A command that only takes its place may write none: it gives false. */
  readonly onOutput = new Signal<boolean>();
  readonly onRedrawWanted = new Signal();
  /** Above 0, a command is running that the user waits for; the start-up counts as one. */
  commandDepth = 1;
  stacks = true;
  hasOutput = false;
  needsReturn = false;
  /** The next key starts a command line below the messages, which stay. */
  keepsMessages = false;
  /** What to show again if the next redraw wipes it; one that `isOwed` has not been shown at all. */
  kept: { readonly text: Bytes; readonly group: string | undefined; readonly isOwed?: boolean } | undefined = undefined;
  /** The output that last needed a prompt. */
  private lastPage: readonly Row[] = [];
  /** How many rows may still scroll by before the more prompt; negative for no limit yet. */
  private rowsLeft = -1;
  private showsError = false;
  /** Nothing has been written over the command line yet. What `:global` shows goes below it. */
  private showsCommand = false;
  private wasExMode = false;
  /** The user quit at the more prompt, so the rest of the output is dropped. */
  private isCancelled = false;
  private readonly palette: Palette;

  constructor(private readonly editor: Editor) {
    this.palette = editor.state.get(Palette);
    const { lines, columns } = editor.options;
    this.console = new Console(new Grid(lines, columns), this.palette.blank, () => this.noteScroll());
  }

  start(covers = true): void {
    const { console } = this;
    this.onOutput.emit(covers);
    this.kept = undefined;
    const sparesCommand = this.showsCommand && this.editor.context.inGlobal;
    if (!this.isPiling()) {
      console.goTo(console.homeRow);
      this.hasOutput = false;
    } else if (this.hasOutput || sparesCommand) this.write('\n', undefined);
    this.showsError = false;
  }

  write(text: Bytes, group: string | undefined): void {
    const { console, editor } = this;
    if (this.isCancelled) return;
    this.onOutput.emit(true);
    if (this.rowsLeft < 0) this.startRun();
    if (console.scrolled > 0) this.needsReturn = true;
    this.showsCommand = false;
    const style = this.palette.refresh().solid(group);
    for (const part of text.split(/([\t\n\r])/)) {
      if (part === '') continue;
      if (part !== '\r') this.hasOutput = part !== '\n';
      if (part === '\n') console.newLine();
      else if (part === '\r') console.column = 0;
      else
        console.write(toCells(part === '\t' ? ' '.repeat(8 - (console.column % 8)) : part, editor.widthRules), style);
    }
    if (this.hasOutput && !text.endsWith('\r')) console.clearRest();
    if (console.row === console.grid.rows - 1 && console.column >= showCommandColumn(editor)) this.needsReturn = true;
  }

  shorten(text: Bytes, kind: MessageKind): Bytes {
    const { editor, console } = this;
    const cut = kind === 'file' ? CUTS.start : CUTS.middle;
    const replaces = kind === 'file' || (kind !== 'error' && !this.isPiling());
    if (!replaces || !editor.options.shortmess.includes(cut.flag) || inputState(editor).exMode) return text;
    const { rows, columns } = console.grid;
    const room = (rows - 1 - console.homeRow) * columns + showCommandColumn(editor) - 1;
    if (room <= cut.mark.length || textWidth(text, editor.widthRules) <= room) return text;
    // The middle of a huge text never shows, so it needs no cells.
    const most = room * MOST_BYTES_IN_CELL;
    const ends = text.length > 2 * most ? text.slice(0, most) + text.slice(-most) : text;
    return cutToFit(toCells(ends, editor.widthRules), room, cut);
  }

  showWhole(text: Bytes, group: string | undefined, kind: MessageKind): void {
    const { console } = this;
    const { scrolled } = console;
    const followsAnswer = kind === 'file' && scrolled > 0 && !this.needsReturn;
    if (kind === 'error') this.keepTypedLine();
    else if (kind === 'file' && this.mayOverwrite()) this.giveUpRow();
    this.start();
    this.write(text, group);
    this.clearRest();
    this.showsError = kind === 'error';
    this.stacks ||= this.showsError;
    // The list that the user has chosen from is read already, so one row about the chosen file asks for no key.
    if (followsAnswer && console.scrolled === scrolled) this.needsReturn = false;
    else if ((kind !== 'kept' && kind !== 'warning') || console.scrolled > 0 || this.needsReturn) return;
    this.kept = { text, group };
    if (kind === 'warning') this.giveUpRow();
  }

  showLater(text: Bytes): void {
    this.kept = { text, group: undefined, isOwed: true };
  }

  dropKept(): void {
    this.kept = undefined;
  }

  clearRest(): void {
    if (!this.isCancelled) this.console.clearRest();
  }

  beginCommand(): void {
    if (this.commandDepth++ > 0) return;
    this.rowsLeft = -1;
    this.wasExMode = inputState(this.editor).exMode !== undefined;
    if (!this.wasExMode) this.start(false);
    this.stacks = this.showsCommand = true;
  }

  endCommand(isFinished: boolean): void {
    if (--this.commandDepth > 0) return;
    this.commandDepth = 0;
    this.stacks = false;
    if (this.wasExMode) this.needsReturn = false;
    if (isFinished && !this.isCancelled) this.settle();
  }

  awaitReturn(): void {
    this.needsReturn = true;
    this.console.homeRow = this.console.row;
  }

  dismiss(): void {
    this.console.homeRow = this.console.row;
    this.markRead();
  }

  /** What is shown needs no prompt, and the next message starts a new run. */
  markRead(): void {
    this.needsReturn = this.hasOutput = false;
    this.rowsLeft = -1;
  }

  redraw(): void {
    this.onRedrawWanted.emit();
  }

  /** `g<`. */
  showLastPage(): void {
    const { console } = this;
    for (const [index, { chars, styles }] of this.lastPage.entries()) {
      this.write(index > 0 ? '\n' : '\r', undefined);
      console.grid.put(console.row, 0, chars, styles);
      this.hasOutput = true;
    }
  }

  /** Shows the hit-enter prompt if the messages need it. */
  settle(): void {
    const { editor } = this;
    if (!this.isCancelled && !this.needsReturn) return;
    if (!this.isCancelled && editor.host.terminal && !editor.isBatch) this.waitForReader();
    // A colon that stopped the listing also starts a command line.
    if (this.isCancelled && this.keepsMessages) editor.services.keys.unget(':');
    this.isCancelled = false;
    this.markRead();
  }

  /** The windows have been drawn anew, so messages start from their usual row again. */
  reset(): void {
    const { console } = this;
    console.blank = this.palette.blank;
    console.scrolled = 0;
    console.heading = undefined;
    console.homeRow = Math.min(commandRow(this.editor), console.grid.rows - 1);
    console.goTo(console.homeRow);
    this.keepsMessages = false;
    this.markRead();
  }

  private waitForReader(): void {
    const { editor, console } = this;
    const needsRow = this.hasOutput || console.column > 0;
    this.onOutput.emit(true);
    // With no limit on the rows, the prompt's own row brings no more prompt.
    this.markRead();
    if (needsRow) console.newLine();
    this.markRead();
    this.lastPage = console.runRows(console.row);
    this.keepsMessages = [':', '/', '?'].includes(keyName(promptForReturn(editor, console)));
    if (this.keepsMessages) console.homeRow = console.row;
    console.goTo(console.homeRow);
    console.clearRest();
  }

  /** The next message goes over the last one, also in a pile. */
  private giveUpRow(): void {
    this.hasOutput = this.showsCommand = false;
    this.console.column = 0;
  }

  private isPiling(): boolean {
    return this.stacks || inputState(this.editor).exMode !== undefined;
  }

  /** Whether a message about a file may take the row of the last message. */
  private mayOverwrite(): boolean {
    const { options } = this.editor;
    const isWanted = options.shortmess.includes('O') && options.verbose === 0 && !inputState(this.editor).exMode;
    return isWanted && !this.showsError && this.console.scrolled === 0;
  }

  /** An error goes below a line that is being typed, which would otherwise be drawn over it at once. */
  private keepTypedLine(): void {
    if (inputState(this.editor).commandLine?.silent !== false) return;
    this.onOutput.emit(true);
    this.stacks = this.hasOutput = true;
  }

  private startRun(): void {
    this.rowsLeft = this.console.homeRow;
    this.console.startRun();
  }

  private noteScroll(): void {
    const { editor, console } = this;
    const { exMode } = inputState(editor);
    this.needsReturn = true;
    if (this.rowsLeft <= 0 || --this.rowsLeft > 0 || !editor.options.more || exMode || !editor.host.terminal) return;
    const outcome = promptForMore(editor, console);
    this.rowsLeft = typeof outcome === 'number' ? outcome : -1;
    if (typeof outcome === 'number') return;
    this.isCancelled = true;
    this.lastPage = console.runRows(console.row);
    this.keepsMessages = outcome === ':';
    console.homeRow = console.row;
    throw new Interrupt();
  }
}

// A terminal: the screen of a job, and the buffer that mirrors it.
import { confirm } from '../../editor/messages/ask.ts';
import type { BufferJob, TextBuffer } from '../../editor/buffer.ts';
import { moveToColumn } from '../../layout/cursor.ts';
import { changeText } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { serveEvents } from '../../editor/events/events.ts';
import type { Color } from '../../platform/frame.ts';
import type { TerminalRow, TerminalScreen } from '../../platform/terminal-screen.ts';
import { asksToSave } from '../../workspace/abandon.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Lines } from '../../text/lines.ts';
import type { Job } from '../jobs/index.ts';

const BLANK_ROW: TerminalRow = { text: '', length: 0, spans: [] };

const KILL_PATIENCE_MS = 1000;

const blankScreen = (rows: number): TerminalScreen => ({
  scrolled: [],
  rows: new Array<TerminalRow>(rows).fill(BLANK_ROW),
  cursor: { row: 0, column: 0, isVisible: true, blinks: false, shape: 1, color: '' },
  title: '',
  isAlternate: false,
  modes: { applicationCursor: false, bracketedPaste: false, mouse: 'none', sgrMouse: false },
  requests: [],
});

export const textOf = ({ text, length }: TerminalRow): Bytes => text.slice(0, length);

export class TerminalBuffer implements BufferJob {
  readonly editor: Editor;
  /** Undefined for a screen dump. */
  job: Job | undefined = undefined;
  screen: TerminalScreen;
  /** What each line of the buffer looks like: the rows that scrolled off, and then the screen as last copied. */
  shown: TerminalRow[] = [];
  /** How many of those scrolled off. */
  scrolledCount = 0;
  /** In Terminal-Normal mode, where the buffer stands still. */
  isFrozen = false;
  isFinished = false;
  /** The signal that may end the job when its buffer is in the way; '' for none. */
  killSignal: Bytes = '';
  apiPrefix: Bytes = 'Tapi_';
  /** What a session file runs: '' is the shell and NONE nothing. */
  restoreCommand: Bytes = '';
  onFinish: 'stay' | 'close' | 'open' = 'stay';
  openCommand: Bytes = 'botright sbuffer %d';
  highlight: Bytes = 'Terminal';
  palette: readonly Color[] | undefined = undefined;
  /** Rows that scrolled off and are not in the buffer yet. */
  private backlog: TerminalRow[] = [];

  constructor(
    readonly buffer: TextBuffer,
    public rows: number,
    public columns: number,
  ) {
    this.editor = buffer.editor;
    this.screen = blankScreen(rows);
    buffer.job = this;
  }

  /** In Terminal-Job mode. */
  get takesKeys(): boolean {
    return !this.isFinished && !this.isFrozen;
  }

  isRunning(): boolean {
    return !this.isFinished && this.job?.ending === undefined && this.job?.pid !== 0;
  }

  tryToStop(): boolean {
    const { editor, buffer } = this;
    const asks = this.killSignal === '' && asksToSave(editor) && this.isRunning();
    const isConfirmed = asks && confirm(editor, `Kill job in "${buffer.name}"?`, ['&Yes', '&No']) === 1;
    const signal = isConfirmed ? 'kill' : this.killSignal;
    if (signal !== '') this.job?.stop(signal);
    return serveEvents(editor, signal === '' ? 0 : KILL_PATIENCE_MS, () => !this.isRunning());
  }

  send(data: Bytes): void {
    const channel = this.job?.channel;
    if (channel?.outlet.isOpen && data !== '') channel.send(data, 'term_sendkeys');
  }

  resize(rows: number, columns: number): void {
    if (this.isFinished || (rows === this.rows && columns === this.columns)) return;
    Object.assign(this, { rows, columns });
    this.editor.host.processes.resize(this.job?.channel?.target ?? 0, rows, columns);
  }

  receive(screen: TerminalScreen): void {
    this.screen = screen;
    this.backlog = this.backlog.concat(screen.scrolled).slice(-this.buffer.options.termwinscroll);
    if (!this.isFrozen) this.copyScreen();
  }

  /** Goes to Terminal-Normal mode, with the cursor where the job has it. */
  freeze(): void {
    const { window } = this.editor;
    const { row, column } = this.screen.cursor;
    this.isFrozen = true;
    moveToColumn(window, column, Math.min(this.scrolledCount + row + 1, this.buffer.lineCount));
    window.wantsCursorColumn = true;
    window.topLine = Math.min(this.scrolledCount + 1, window.cursor.line);
  }

  thaw(): void {
    this.isFrozen = false;
    this.copyScreen();
  }

  get title(): Bytes {
    const { isFrozen, isFinished, buffer } = this;
    const running = this.screen.title || (this.job?.pid === 0 ? 'active' : 'running');
    const state = isFrozen ? (isFinished ? 'Terminal-finished' : 'Terminal') : isFinished ? 'finished' : running;
    return `${buffer.name || '[No Name]'} [${state}]`;
  }

  /** Call this when the job starts or ends. */
  updateModified(): void {
    this.buffer.options.modified = this.isRunning();
  }

  /** Replaces all lines from `first` on, outside undo. */
  showRows(first: number, rows: readonly TerminalRow[]): void {
    const { buffer } = this;
    this.shown.length = first - 1;
    for (const row of rows) this.shown.push(row);
    this.replaceLines(first, buffer.lineCount - first + 1, this.shown.length === 0 ? [''] : rows.map(textOf));
    buffer.isEmpty = this.shown.length === 0;
  }

  private replaceLines(first: number, count: number, lines: readonly Bytes[]): void {
    changeText(this.buffer, first, count, Lines.ofLines(lines));
  }

  private copyScreen(): void {
    const { rows, cursor } = this.screen;
    const used = Math.max(rows.findLastIndex((row) => row.length > 0) + 1, cursor.row);
    this.showRows(this.scrolledCount + 1, [...this.backlog, ...rows.slice(0, used)]);
    this.scrolledCount += this.backlog.splice(0).length;
    this.dropOldRows();
    const { lineCount } = this.buffer;
    for (const window of windowsShowing(this.buffer)) {
      window.moveTo({ line: lineCount, col: 0 });
      window.topLine = Math.max(1, lineCount - window.height + 1);
    }
  }

  /** Past 'termwinscroll', the oldest go a tenth at a time. */
  private dropOldRows(): void {
    const limit = this.buffer.options.termwinscroll;
    if (this.scrolledCount <= limit) return;
    const tenth = Math.max(1, Math.floor(limit / 10));
    const count = Math.min(Math.ceil((this.scrolledCount - limit) / tenth) * tenth, this.shown.length - 1);
    this.shown.splice(0, count);
    this.scrolledCount -= count;
    this.replaceLines(1, count, []);
  }
}

export const terminalOf = (buffer: TextBuffer | undefined): TerminalBuffer | undefined =>
  buffer?.job instanceof TerminalBuffer ? buffer.job : undefined;

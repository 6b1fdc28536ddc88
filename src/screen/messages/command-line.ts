// Drawing the command line while it is typed.
import type { Editor } from '../../editor/editor.ts';
import { type CommandLine, inputState } from '../../editor/input/input-state.ts';
import type { Bytes } from '../../base/bytes.ts';
import { countClusters } from '../../base/utf8.ts';
import { toCells } from '../grid.ts';
import { Palette } from '../palette.ts';
import { MessageArea } from './area.ts';

/** Fills the last cell of a row when a wide char does not fit there. */
const WIDE_GAP = '>';

export class CommandLineDrawer {
  /** A message has been written since the line was drawn. */
  private isInterrupted = false;
  private endRow = 0;
  /** The line that went to the command-line window. It is not shown again if it is run from there. */
  private moved: CommandLine | undefined = undefined;
  private readonly area: MessageArea;

  constructor(private readonly editor: Editor) {
    this.area = editor.state.get(MessageArea);
  }

  isInWindow(line: CommandLine): boolean {
    return line === this.moved;
  }

  begin(line: CommandLine): void {
    const { area } = this;
    if (!this.shows(line)) return;
    this.isInterrupted = true;
    // A further line of a typed command, as after `:if`, goes below the first.
    if (line.kind !== '@') {
      area.hasOutput ||= area.stacks && line.kind !== '=';
      area.start();
    } else if (area.hasOutput && area.stacks) area.write('\n', undefined);
    if (line.kind !== '@' || area.stacks || area.console.scrolled > 0) area.console.homeRow = area.console.row;
    area.keepsMessages = this.isInterrupted = false;
    this.endRow = area.console.homeRow;
  }

  /** A listing of completions goes below the line as it is by now. */
  beforeMessage(): void {
    const { commandLine } = inputState(this.editor);
    if (!commandLine || this.isInterrupted || !this.shows(commandLine)) return;
    this.draw(commandLine);
    this.isInterrupted = true;
  }

  end(line: CommandLine, isAccepted: boolean): void {
    const { area } = this;
    const { console } = area;
    if (!this.shows(line) || this.isInWindow(line)) return;
    const { exMode, commandLine } = inputState(this.editor);
    // A line that is still the open one has only moved to the command-line window.
    const staysOnScreen = isAccepted || exMode !== undefined || commandLine === line;
    if (staysOnScreen) this.draw(line, '');
    else {
      console.goTo(console.homeRow);
      console.clearRest();
    }
    if (commandLine === line) this.moved = line;
    if (isAccepted && line.kind === ':') console.heading = console.rowAt(console.homeRow);
    area.markRead();
    area.hasOutput = exMode !== undefined || (line.kind !== '@' && area.stacks);
  }

  drawIfShown(line: CommandLine): void {
    if (this.shows(line)) this.draw(line);
  }

  /** Gives the screen cell of the cursor. `mark` shows there while a key waits for the next. */
  draw(line: CommandLine, mark: Bytes = ''): { row: number; column: number } {
    const { area, editor } = this;
    const { console } = area;
    const { grid } = console;
    if (this.isInterrupted && console.row + console.scrolled > this.endRow) {
      if (console.column > 0) console.newLine();
      console.homeRow = console.row;
    }
    this.isInterrupted = false;
    this.moved = undefined;
    area.markRead();
    const before = this.cellsOf(line, line.cursor);
    const all = this.cellsOf(line, line.text.length);
    // Of a line that is longer than the screen, the part around the cursor shows.
    const skipped = Math.max(0, Math.floor(before.length / grid.columns) - grid.rows + 1) * grid.columns;
    const palette = editor.state.get(Palette).refresh();
    const prompt = toCells(line.prompt, editor.widthRules).length;
    console.goTo(console.homeRow);
    console.write(
      all.slice(skipped, Math.max(prompt, skipped)),
      palette.solid(line.kind === '@' ? editor.messages.echoGroup : undefined),
    );
    console.write(all.slice(Math.max(prompt, skipped), skipped + grid.rows * grid.columns - 1), palette.blank);
    console.clearRest();
    area.markRead();
    this.endRow = console.row + console.scrolled;
    // A wide char that does not fit in the last cell takes the cursor along to the next row.
    const isAtGap = before.length % grid.columns === grid.columns - 1 && all[before.length + 2] === '';
    const at = before.length - skipped + Number(isAtGap);
    const cursor = { row: console.homeRow + Math.floor(at / grid.columns), column: at % grid.columns };
    grid.put(cursor.row, cursor.column, toCells(mark, editor.widthRules), palette.blank);
    return cursor;
  }

  /** The screen column at which a byte of the line shows. */
  columnOf(line: CommandLine, col: number): number {
    return this.cellsOf(line, col).length % this.area.console.grid.columns;
  }

  private shows(line: CommandLine): boolean {
    return !line.silent && !this.editor.isBatch && !this.editor.context.silent;
  }

  private cellsOf({ prompt, text, secret }: CommandLine, end: number): Bytes[] {
    const typed = secret ? '*'.repeat(countClusters(text.slice(0, end))) : text.slice(0, end);
    const { columns } = this.area.console.grid;
    const cells: Bytes[] = [];
    for (const cell of toCells(prompt + typed, this.editor.widthRules)) {
      if (cell === '' && cells.length % columns === 0 && columns > 1) cells.splice(-1, 0, WIDE_GAP);
      cells.push(cell);
    }
    return cells;
  }
}

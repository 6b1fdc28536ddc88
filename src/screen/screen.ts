// Bringing the screen up to date, and handing it to the host.
import type { Editor } from '../editor/editor.ts';
import { Indicators } from '../editor/input/indicators.ts';
import { inputState } from '../editor/input/input-state.ts';
import { Viewport } from '../layout/viewport.ts';
import { tabLineHeight } from '../workspace/splits/measure.ts';
import { Decorations } from './decorations.ts';
import { drawCursorLine, drawWindow } from './draw/window.ts';
import { type Cell, type Grid, toCells } from './grid.ts';
import { drawIntro, hasRoomForIntro } from './intro.ts';
import { drawMenus } from './menus/menus.ts';
import { MessageArea } from './messages/area.ts';
import { CommandLineDrawer } from './messages/command-line.ts';
import { LastRow } from './messages/last-row.ts';
import { MovedRows } from './messages/wiping.ts';
import { Palette } from './palette.ts';
import { revealCursor } from './scroll.ts';
import { drawBorders, StatusLines } from './status/status-line.ts';
import { drawTabLine } from './status/tab-line.ts';
import { startTypedLine } from './typed-line.ts';

export class Screen {
  readonly area: MessageArea;
  /** Undefined while the cursor is at the end of the messages. */
  cursor: Cell | undefined = undefined;
  /** For each column of the tab line, the tab page that a click there is for. */
  tabTargets: readonly number[] = [];
  /** Commands have run since the windows were drawn. */
  isStale = true;
  /** The next redraw wipes the last message. */
  wipesMessage = false;
  /** The `commandDepth` at which the main loop runs; a wait that is deeper is in the middle of a command. */
  restingDepth = 0;
  private readonly decorations: Decorations;
  private readonly movedRows: MovedRows;
  private needsFlush = false;
  private isDrawing = false;
  private showsPreview = false;
  private showsIntro = true;
  private progress = '';

  constructor(private readonly editor: Editor) {
    this.area = editor.state.get(MessageArea);
    this.decorations = editor.state.get(Decorations);
    this.movedRows = editor.state.get(MovedRows);
  }

  followMessages(): void {
    const { editor } = this;
    this.area.onOutput.listen((covers) => {
      editor.state.get(CommandLineDrawer).beforeMessage();
      if (covers) editor.state.get(LastRow).noteMessage();
      this.cursor = undefined;
      this.needsFlush = true;
      this.movedRows.sparesMessage = this.isStale && !editor.options.lazyredraw;
    });
  }

  /** Before each wait for a key: shows whatever the user is to answer. */
  update(): void {
    const { editor, area } = this;
    const input = inputState(editor);
    const { commandLine, cursorChar, searchPreview } = input;
    if (editor.isBatch) return;
    this.needsFlush = true;
    if (editor.state.get(Indicators).prompt) this.cursor = undefined;
    else if (commandLine) {
      const mayRedraw = area.console.scrolled === 0 && !input.exMode;
      if (mayRedraw && (this.isStale || searchPreview || this.showsPreview)) this.drawWindows();
      this.showsPreview = searchPreview !== undefined;
      if (!commandLine.silent) this.cursor = editor.state.get(CommandLineDrawer).draw(commandLine, cursorChar);
    } else if (!input.exMode && (area.commandDepth <= this.restingDepth || editor.mode !== 'normal')) {
      area.settle();
      if (!area.keepsMessages && !this.drawTypedLine()) this.redraw();
    }
    if (input.isInGetchar && !commandLine) this.cursor = undefined;
    this.flush();
  }

  /**
   * After a timer, a job or a resize: a command that waits, as in `getchar()` or `:sleep`, shows its effects too.
   * A function that waits does not, so that its half-done work stays unseen.
   */
  catchUp(): void {
    const { editor, area } = this;
    const isUndisturbed =
      area.console.scrolled === 0 && !editor.state.get(Indicators).prompt && !inputState(editor).commandLine;
    const isInCommand = area.commandDepth > this.restingDepth && !editor.services.script.isInFunction();
    if (isUndisturbed && isInCommand && editor.host.terminal && !editor.isStarting) this.redraw();
    this.update();
  }

  /** Shows a text over the right end of the last row; '' takes it away. */
  showProgress(text: string): void {
    if (text === this.progress) return;
    this.progress = text;
    this.needsFlush = true;
    this.flush();
  }

  /** Draws everything, over any messages that have scrolled: `:redraw`. */
  redraw(): void {
    const { editor, area } = this;
    if (this.isDrawing || editor.isBatch || inputState(editor).exMode) return;
    const wipes = area.console.scrolled > 0;
    const { stacks } = area;
    area.reset();
    const cursor = this.drawWindows();
    // An error in 'statusline' or 'foldtext' has just been shown, and must stay.
    if (area.needsReturn) return;
    area.stacks = false;
    editor.state.get(LastRow).draw(wipes || this.wipesMessage);
    area.reset();
    area.stacks = stacks && area.commandDepth > this.restingDepth;
    this.wipesMessage = false;
    const { commandLine } = inputState(editor);
    this.cursor = commandLine && !commandLine.silent ? editor.state.get(CommandLineDrawer).draw(commandLine) : cursor;
  }

  /** CTRL-L: the next redraw starts from an empty terminal. */
  clear(): void {
    this.editor.host.terminal?.invalidate();
    this.editor.state.get(StatusLines).version++;
    this.area.kept = undefined;
    this.area.markRead();
    this.wipesMessage = true;
  }

  /** Gives the grid a new size when the options ask for that. */
  fitGrid(): Grid {
    const { console } = this.area;
    const { lines, columns } = this.editor.options;
    if (console.grid.rows !== lines || console.grid.columns !== columns) {
      console.resize(lines, columns);
      this.isStale = this.wipesMessage = true;
    }
    return console.grid;
  }

  /** What the user sees: the grid, with whatever lies over it for the moment. */
  compose(): Grid {
    const { editor, cursor } = this;
    const { cursorChar, commandLine, popupMenu } = inputState(editor);
    const { console } = this.area;
    const low = console.scrolled === 0 ? this.decorations.overlays.all.filter((each) => each.drawOverMessages) : [];
    if (!popupMenu && !commandLine?.wildMenu && low.length === 0 && cursorChar + this.progress === '')
      return console.grid;
    const grid = console.grid.copy();
    for (const overlay of low) overlay.drawOverMessages?.(grid);
    drawMenus(grid, editor);
    grid.put(
      grid.rows - 1,
      grid.columns - this.progress.length - 1,
      [...this.progress],
      editor.state.get(Palette).solid('StatusLine'),
    );
    if (cursor && !commandLine) {
      const style = editor.state.get(Palette).solid('SpecialKey');
      grid.put(cursor.row, cursor.column, toCells(cursorChar, editor.widthRules), style);
    }
    return grid;
  }

  flush(): void {
    if (!this.needsFlush || this.isDrawing || !this.editor.host.terminal) return;
    const { rows, columns, chars, styles } = this.compose();
    const { row, column } = this.cursor ?? this.area.console;
    const [cursorRow, cursorColumn] = [Math.min(row, rows - 1), Math.min(column, columns - 1)];
    this.needsFlush = false;
    this.editor.host.draw({ rows, columns, chars, styles, cursorRow, cursorColumn });
  }

  /** Gives the cell of the cursor. */
  drawWindows(): Cell | undefined {
    const { editor, decorations } = this;
    if (this.isDrawing) return undefined;
    this.isDrawing = this.needsFlush = true;
    try {
      decorations.onRedraw.emit();
      editor.state.get(Palette).refresh();
      const grid = this.fitGrid();
      const cursor = this.drawLayout(grid);
      this.showsIntro &&= hasRoomForIntro(editor) && !editor.isStarting;
      if (this.showsIntro) drawIntro(grid, editor);
      return decorations.overlays.all.reduce((cell, overlay) => overlay.draw(grid) ?? cell, cursor);
    } finally {
      this.isDrawing = this.isStale = false;
    }
  }

  private drawLayout(grid: Grid): Cell | undefined {
    const { editor } = this;
    const views: Viewport[] = [];
    let cursor: Cell | undefined;
    for (const window of editor.tab.windows) {
      const view = window === editor.window ? revealCursor(window) : new Viewport(window);
      const cell = drawWindow(grid, view);
      views.push(view);
      if (window !== editor.window) continue;
      cursor = cell;
      editor.state.once(startTypedLine).noteFullRedraw(view);
    }
    if (this.movedRows.takeViews(views)) this.wipesMessage = true;
    for (const window of editor.tab.windows) drawBorders(grid, window);
    this.tabTargets = tabLineHeight(editor) > 0 ? drawTabLine(grid, editor) : [];
    return cursor;
  }

  /** Draws only the line that is being typed in. False when more than that has changed. */
  private drawTypedLine(): boolean {
    const { editor, area, decorations } = this;
    const typed = editor.state.once(startTypedLine);
    const view = typed.hasChanged && this.cursor && !this.isStale && !this.wipesMessage && revealCursor(editor.window);
    if (!view || !typed.suffices(view)) return false;
    const { grid } = area.console;
    decorations.onRedraw.emit();
    this.cursor = drawCursorLine(grid, view);
    drawBorders(grid, editor.window);
    for (const overlay of decorations.overlays.all) overlay.draw(grid);
    editor.state.get(LastRow).draw(false);
    return true;
  }
}

// What the rows below the windows show between commands: the mode, 'showcmd' and the ruler.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { toCells } from '../grid.ts';
import { Palette } from '../palette.ts';
import { drawRuler } from '../status/status-line.ts';
import { MessageArea, showCommandColumn } from './area.ts';
import { modeMessage, pendingCommand, SHOWCMD_WIDTH } from '../status/mode-text.ts';

export class LastRow {
  /** The mode message that was last drawn, and whether it is still there. */
  private mode = '';
  private showsMode = false;
  private showsCommand = false;

  constructor(private readonly editor: Editor) {}

  /** A message has taken the mode's place, and stays until the mode changes. */
  noteMessage(): void {
    this.showsMode = false;
  }

  /** The mode is to be shown again, whatever is there. */
  forgetMode(): void {
    if (!this.showsMode) this.mode = '';
  }

  /** Even an insertion that was over before any redraw wipes the last row. */
  noteInsertEnd(): void {
    const { options } = this.editor;
    if (!options.showmode || this.editor.context.silent) return;
    this.mode = 'insert';
    this.showsMode = true;
  }

  /** `wipes` clears the last message, unless that is one to keep. */
  draw(wipes: boolean): void {
    const { editor } = this;
    const area = editor.state.get(MessageArea);
    const { console, kept } = area;
    const { grid } = console;
    const palette = editor.state.get(Palette);
    const chunks = modeMessage(editor);
    const mode = chunks.join();
    if (wipes) grid.clearRows(console.homeRow, grid.rows, palette.blank);
    if (wipes || kept?.isOwed || (mode !== this.mode && (mode !== '' || this.showsMode))) {
      let column = 0;
      grid.clearRows(grid.rows - 1, grid.rows, palette.blank);
      for (const [text, group] of chunks) {
        column = grid.put(grid.rows - 1, column, toCells(text, editor.widthRules), palette.solid(group));
      }
      this.showsMode = mode !== '';
      if (kept && (mode === '' || editor.mode === 'normal')) area.showWhole(kept.text, kept.group, 'plain');
    }
    // A message that has taken the place of the Visual mode's name stays for one command only.
    this.mode = editor.selection && !this.showsMode ? '' : mode;
    area.kept = undefined;
    this.drawCommand();
    this.drawRuler();
  }

  private drawCommand(): void {
    const { editor } = this;
    const text = editor.options.showcmdloc === 'last' ? pendingCommand(editor) : '';
    if (text === '' && !this.showsCommand) return;
    const { grid, blank } = editor.state.get(MessageArea).console;
    const column = showCommandColumn(editor);
    grid.fill(grid.rows - 1, column, column + SHOWCMD_WIDTH, ' ', blank);
    grid.put(grid.rows - 1, column, toCells(text, editor.widthRules), blank, column + SHOWCMD_WIDTH);
    this.showsCommand = text !== '';
  }

  private drawRuler(): void {
    const { editor } = this;
    const { grid, blank } = editor.state.get(MessageArea).console;
    const window = editor.window.statusHeight === 0 && editor.window.pane ? editor.window : editor.tab.windows.at(-1);
    if (!window || window.statusHeight > 0 || inputState(editor).completion?.message) return;
    drawRuler(grid, window, { row: grid.rows - 1, column: 0, width: grid.columns, style: blank, fill: ' ' });
  }
}

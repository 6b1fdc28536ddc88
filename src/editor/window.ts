import { newScope } from '../vimscript/dict.ts';
import type { Bytes } from '../base/bytes.ts';
import type { CellColumn, Line, Position } from '../text/position.ts';
import type { TextBuffer } from './buffer.ts';
import type { Editor } from './editor.ts';
import { newWindowOptions, type WindowOptions } from './options/table.ts';
import type { LayoutNode } from './layout-node.ts';
import { Slots } from '../base/slots.ts';
import type { TabPage } from './tab-page.ts';

/** A view on a buffer. */
export class Window {
  readonly state = new Slots<Window>(this);
  /** Both are undefined for a window outside the layout, such as a popup. */
  tab: TabPage | undefined = undefined;
  pane: LayoutNode | undefined = undefined;
  /** Check this after anything that may have run an autocommand. */
  isClosed = false;
  /** Autocommands are running for its closing, and cannot close it again. */
  isClosing = false;
  /** What `win_gettype()` gives for a window that is not an ordinary one. */
  kind: 'autocmd' | 'command' | 'popup' | undefined = undefined;
  cursor: Position = { line: 1, col: 0 };
  /** The screen column that `j` and `k` aim for; `MAX_COL` after `$`. Read it with `wantedColumn()`. */
  wantedVcol: CellColumn = 0;
  /** The wanted column is to be taken from the cursor when it is next needed. */
  wantsCursorColumn = true;

  /** The first line shown. */
  topLine: Line = 1;
  /** Diff filler lines shown above it. */
  topFill = 0;
  /** The first screen column shown without 'wrap'. */
  leftColumn: CellColumn = 0;
  /** Screen columns of the top line that are scrolled off with 'wrap'. */
  skipColumns = 0;

  /** The place on the screen, from 0, and the size without the status line and the separator. */
  row = 0;
  column = 0;
  height: number;
  width: number;
  statusHeight = 0;
  separatorWidth = 0;
  /** 1 with a window toolbar, which lies in `row` and is no part of `height`. */
  toolbarHeight = 0;

  /** The values in effect, for global-local options too. */
  options: WindowOptions;
  /** What `:setglobal` sets: the values that another buffer gets in this window. */
  globalOptions: WindowOptions;
  /** The global-local options that have a local value. */
  overrides = new Set<string>();
  /** `w:` */
  readonly variables = newScope();
  /** The buffer that `#` names. */
  alternate: TextBuffer | undefined = undefined;

  constructor(
    readonly editor: Editor,
    public buffer: TextBuffer,
    readonly id = ++editor.lastWindowId,
  ) {
    this.height = editor.options.lines - editor.options.cmdheight;
    this.width = editor.options.columns;
    this.options = newWindowOptions(editor.options);
    this.globalOptions = { ...this.options };
  }

  /** The text of the cursor's line. */
  get cursorLine(): Bytes {
    return this.buffer.text.line(this.cursor.line);
  }

  /** Moves the cursor, and the wanted column with it. */
  moveTo(position: Position): void {
    this.cursor = position;
    this.wantsCursorColumn = true;
  }
}

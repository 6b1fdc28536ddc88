// What popups follow: keys, the mouse, the cursor and the time. None of it is wired until the first one opens.
import { runDeferred } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { type ScheduledTask, Events } from '../../editor/events/events.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { commandRow } from '../../workspace/splits/measure.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { type KeyFilter, keyQueue } from '../../modes/key-queue.ts';
import { Decorations, type Overlay } from '../../screen/decorations.ts';
import type { Cell, Grid } from '../../screen/grid.ts';

import { Screen } from '../../screen/screen.ts';
import { toBool } from '../../vimscript/convert.ts';
import { ctrl, type Key } from '../../base/keys.ts';
import { locateProperty } from '../text-properties/index.ts';
import { drawPopups } from './draw.ts';
import { popupAt, PopupMouse } from './mouse.ts';
import { type Popup, Popups } from './popup.ts';

const MAX_FILTER_ERRORS = 3;
/** That of the completion menu. */
const MENU_ZINDEX = 100;

function modeLetters({ mode, selection }: Editor): string {
  if (mode === 'cmdline') return 'ac';
  if (mode === 'operator') return 'ao';
  if (mode !== 'normal') return mode === 'terminal' ? 'at' : 'ai';
  return selection ? (selection.isSelect ? 'avs' : 'avx') : 'an';
}

export const startPopupEvents = (editor: Editor): void => new PopupEvents(editor).start();

class PopupEvents implements ScheduledTask, Overlay, KeyFilter {
  /** Set while a popup reaches into the rows below the windows. */
  drawOverMessages: ((screen: Grid) => void) | undefined = undefined;
  private readonly popups: Popups;
  /** Keys that a filter reads itself do not go through the filters. */
  private isFiltering = false;

  constructor(private readonly editor: Editor) {
    this.popups = editor.state.get(Popups);
  }

  start(): void {
    const { editor } = this;
    const decorations = editor.state.get(Decorations);
    decorations.overlays.add(this);
    keyQueue(editor).filters.add(this);
    editor.state.get(Events).chores.push(this);
    editor.state.get(Workspace).onClose.listen(() => this.closeStale());
    inputState(editor).onRest.listen(() => this.closeStale());
    decorations.onRedraw.listen(() => this.closeStale());
    inputState(editor).onBell.listen((cause) => cause === 'esc' && this.dismissEcho());
  }

  coversMenu(row: number, column: number): boolean {
    return (popupAt(this.editor, row, column)?.numbers.zindex ?? 0) > MENU_ZINDEX;
  }

  blocksMapping(): boolean {
    return this.filtering().some(({ numbers }) => numbers.mapping === 0);
  }

  dueAt(): number {
    return Math.min(...this.popups.all.map(({ closesAt }) => closesAt));
  }

  run(): void {
    for (const popup of this.popups.all.filter(({ closesAt }) => closesAt <= performance.now())) {
      popup.closesAt = Infinity;
      this.popups.finish(popup, 0);
    }
  }

  /** Messages go on under a popup in the rows below the windows, so those rows of it are kept apart from the grid. */
  draw(grid: Grid): Cell | undefined {
    const { editor } = this;
    const first = commandRow(editor);
    const under = grid.copy(first);
    const cursor = drawPopups(grid, editor);
    const isLow = this.popups.shown.some(({ box }) => box && box.row + box.height > first);
    const drawn = isLow ? grid.copy() : undefined;
    if (drawn) grid.paste(under, first);
    // When the last such popup goes, Vim clears those rows.
    if (this.drawOverMessages && !drawn) editor.state.get(Screen).wipesMessage = true;
    this.drawOverMessages = drawn && ((screen) => this.restoreCells(screen, drawn, first));
    return cursor;
  }

  private restoreCells(screen: Grid, drawn: Grid, firstRow: number): void {
    for (let row = firstRow; row < drawn.rows; row++) {
      for (let column = 0; column < drawn.columns; column++) {
        if (popupAt(this.editor, row, column)) screen.copyCell(drawn, row, column);
      }
    }
  }

  /** Esc in Normal mode, which has nothing else to do there, hides the window of `:echowindow`. */
  private dismissEcho(): void {
    const popup = this.popups.withRole('echo');
    if (popup) popup.isHidden = true;
  }

  private filtering(): Popup[] {
    const letters = [...modeLetters(this.editor)];
    const takesKeys = ({ filter, filterModes }: Popup): boolean =>
      filter !== undefined && letters.some((letter) => filterModes.includes(letter));
    return this.isFiltering ? [] : this.popups.shown.filter(takesKeys);
  }

  takes(key: Key): boolean {
    if (this.popups.all.length === 0) return false;
    const isTaken =
      this.editor.state.get(PopupMouse).takes(key) || this.filtering().some((popup) => this.offer(popup, key));
    if (isTaken) this.editor.state.get(Screen).isStale = true;
    return isTaken;
  }

  private offer(popup: Popup, key: Key): boolean {
    const { editor, popups } = this;
    const { filter, window } = popup;
    if (window.isClosed || !filter) return false;
    let isTaken = key === ctrl('C');
    if (isTaken) popups.finish(popup, -1);
    this.isFiltering = true;
    try {
      const works = isTaken || runDeferred(editor, () => (isTaken = toBool(editor.call(filter, [window.id, key]))));
      popup.filterErrors = works ? 0 : popup.filterErrors + 1;
    } finally {
      this.isFiltering = false;
    }
    if (popup.filterErrors >= MAX_FILTER_ERRORS) popups.finish(popup, -1);
    return isTaken;
  }

  /** Closes those whose cursor has moved away, or whose text property, window or tab page is gone. */
  private closeStale(): void {
    const { editor, popups } = this;
    const { line, col } = editor.window.cursor;
    for (const popup of popups.all) {
      const { moved, movedWindow, anchor, tab } = popup;
      const hasMoved =
        moved[0] !== 0 && (editor.window !== movedWindow || line !== moved[0] || col < moved[1] || col > moved[2]);
      const isAdrift =
        anchor &&
        (anchor.window.isClosed || !locateProperty(anchor.window.buffer, anchor.type, anchor.id, 1, Infinity));
      if (tab && !editor.tabs.includes(tab)) popups.remove(popup);
      else if (hasMoved || isAdrift) popups.finish(popup, -1);
    }
  }
}

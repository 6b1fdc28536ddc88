// What popups follow: keys, the mouse, the cursor and the time. None of it is wired until the first one opens.
import { runDeferred } from '../../editor/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { type Chore, Events } from '../../editor/events.ts';
import { inputState } from '../../editor/input-state.ts';
import { commandRow } from '../../editor/workspace/layout/measure.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { Decorations } from '../../screen/decorations.ts';
import type { Cell, Grid } from '../../screen/grid.ts';
import { Palette } from '../../screen/palette.ts';
import { Screen } from '../../screen/screen.ts';
import { toBool } from '../../script/convert.ts';
import { ctrl, type Key } from '../../text/keys.ts';
import { locateProperty } from '../text-properties/index.ts';
import { drawPopups } from './draw.ts';
import { PopupMouse } from './mouse.ts';
import { type Box, type Popup, Popups } from './popup.ts';

const MAX_FILTER_ERRORS = 3;

function modeLetters({ mode, selection }: Editor): string {
  if (mode === 'cmdline') return 'ac';
  if (mode === 'operator') return 'ao';
  if (mode !== 'normal') return mode === 'terminal' ? 'at' : 'ai';
  return selection ? (selection.isSelect ? 'avs' : 'avx') : 'an';
}

export class PopupEvents implements Chore {
  private readonly popups: Popups;
  /** Keys that a filter reads itself do not go through the filters. */
  private isFiltering = false;
  private lastBoxes: readonly Box[] = [];

  constructor(private readonly editor: Editor) {
    const decorations = editor.state.get(Decorations);
    const queue = keyQueue(editor);
    this.popups = editor.state.get(Popups);
    decorations.overlays.push((grid) => this.draw(grid));
    editor.state.get(Events).chores.push(this);
    editor.state.get(Workspace).onClose.listen(() => this.closeStale());
    inputState(editor).onRest.listen(() => this.closeStale());
    decorations.onRedraw.listen(() => this.closeStale());
    queue.filter = (key) => this.filter(key);
    queue.blocksMappings = () => this.filtering().some(({ numbers }) => numbers.mapping === 0);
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

  /** Nothing else draws anew the rows below the windows, so what a popup left there is wiped here. */
  private draw(grid: Grid): Cell | undefined {
    const { blank } = this.editor.state.get(Palette);
    for (const { row, column, height, width } of this.lastBoxes) {
      for (let at = Math.max(row, commandRow(this.editor)); at < row + height; at++)
        grid.fill(at, column, column + width, ' ', blank);
    }
    const cursor = drawPopups(grid, this.editor);
    this.lastBoxes = this.popups.shown.flatMap(({ box }) => box ?? []);
    return cursor;
  }

  private filtering(): Popup[] {
    const letters = [...modeLetters(this.editor)];
    const takesKeys = ({ filter, filterModes }: Popup): boolean =>
      filter !== undefined && letters.some((letter) => filterModes.includes(letter));
    return this.isFiltering ? [] : this.popups.shown.filter(takesKeys);
  }

  private filter(key: Key): boolean {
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

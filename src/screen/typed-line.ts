// While text is typed, a key redraws only its own line. The rest of the screen, whose highlights it may have changed,
// follows a moment later.
import type { Editor } from '../editor/editor.ts';
import { type ScheduledTask, Events } from '../editor/events/events.ts';
import type { Viewport } from '../layout/viewport.ts';
import { isInserting } from '../editor/mode.ts';

/** Long enough for the line to reach the terminal, and short enough to be done before the next key. */
const PAUSE_MS = 4;

/** Equal for two moments at which all lines but the cursor's are in the same rows. */
function layoutOf(view: Viewport): string {
  const { id, editor, buffer, cursor, topLine, topFill, leftColumn, skipColumns } = view.window;
  const line = [cursor.line, view.shownRowsOf(cursor.line), view.geometry.gutter];
  return `${editor.mode} ${id} ${buffer.number} ${topLine} ${topFill} ${leftColumn} ${skipColumns} ${line.join()}`;
}

export class TypedLine implements ScheduledTask {
  private layout = '';
  private edits: 'none' | 'inLine' | 'other' = 'none';

  private owedAt = Infinity;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    editor.state.get(Events).chores.push(this);
    editor.onChange.listen((buffer, { first, edits }) => {
      const isTyped = edits?.span !== undefined && buffer === editor.buffer && first === editor.window.cursor.line;
      this.edits = isTyped && this.edits !== 'other' ? 'inLine' : 'other';
    });
    return this;
  }

  /** The whole screen has been drawn, with this view of the current window. */
  noteFullRedraw(view: Viewport): void {
    this.layout = isInserting(this.editor.mode) ? layoutOf(view) : '';
    this.edits = 'none';
    this.owedAt = Infinity;
  }

  get hasChanged(): boolean {
    return this.edits === 'inLine' && this.layout !== '';
  }

  /** Says whether drawing the cursor's line is enough for now, and if so books the full redraw. */
  suffices(view: Viewport): boolean {
    if (layoutOf(view) !== this.layout || view.foldAt(view.window.cursor.line)) return false;
    this.edits = 'none';
    this.owedAt = Math.min(this.owedAt, performance.now() + PAUSE_MS);
    return true;
  }

  dueAt(): number {
    return this.owedAt;
  }

  /** The screen is brought up to date after any chore. */
  run(): void {
    this.owedAt = Infinity;
  }
}

export const startTypedLine = (editor: Editor): TypedLine => editor.state.get(TypedLine).start();

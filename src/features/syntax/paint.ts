// Syntax on the screen, within the time that a redraw may take.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import type { Highlighter, LinePainter } from '../../screen/decorations.ts';
import { Interrupt, Unwinding } from '../../base/errors.ts';
import { type Engine, engineOf, type SyntaxSpan } from './engine.ts';

/** How long a redraw may parse the lines above the window before it settles for a guess. */
const CATCH_UP_MS = 80;

/** CTRL-C after a redraw has taken this long is meant for the syntax, which would hold up the next one too. */
const STUCK_MS = 300;

class OutOfTime extends Unwinding {}

export class SyntaxPainter implements Highlighter {
  readonly layer = 'syntax';
  private startedAt = 0;
  private isParsing = false;

  constructor(private readonly editor: Editor) {}

  startRedraw(): void {
    this.startedAt = performance.now();
  }

  /** Call this at each poll. */
  checkTime(): void {
    if (this.isParsing && performance.now() - this.startedAt > this.editor.options.redrawtime) throw new OutOfTime();
  }

  paint(window: Window, line: number, painter: LinePainter): void {
    const engine = engineOf(window);
    const { synmaxcol } = window.buffer.options;
    if (!engine || engine.isTooSlow || (synmaxcol > 0 && painter.from >= synmaxcol)) return;
    const spans = this.parse(engine, line);
    for (let index = 1; index < spans.length; index++) {
      const { start, look, serial } = spans[index - 1];
      if (look?.shownGroup) painter.highlight(start, spans[index].start, look.shownGroup);
      if (look?.isConcealed) painter.conceal(start, spans[index].start, look.standIn, serial);
    }
  }

  private parse(engine: Engine, line: number): readonly SyntaxSpan[] {
    this.isParsing = true;
    try {
      return engine.spansOf(line, this.startedAt + CATCH_UP_MS);
    } catch (thrown) {
      const isStuck = thrown instanceof Interrupt && performance.now() - this.startedAt > STUCK_MS;
      if (!isStuck && !(thrown instanceof OutOfTime)) throw thrown;
      engine.isTooSlow = true;
      this.editor.messages.show(`${isStuck ? 'Interrupted' : "'redrawtime' exceeded"}, syntax highlighting disabled`);
      return [];
    } finally {
      this.isParsing = false;
    }
  }
}

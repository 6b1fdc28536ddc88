// Syntax on the screen, within the time that a redraw may take.
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import type { Highlighter, LinePainter } from '../../screen/decorations.ts';
import { Unwinding } from '../../base/errors.ts';
import { type Engine, engineOf, type Spans } from './engine.ts';

/** How long a redraw may parse the lines above the window before it settles for a guess. */
const CATCH_UP_MS = 80;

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
    const { starts = [], looks = [] } = this.parse(engine, line) ?? {};
    looks.forEach((look, index) => {
      if (look?.shownGroup) painter.highlight(starts[index], starts[index + 1], look.shownGroup);
      if (look?.isConcealed) painter.conceal(starts[index], starts[index + 1], look.standIn, look.serial);
    });
  }

  private parse(engine: Engine, line: number): Spans | undefined {
    this.isParsing = true;
    try {
      return engine.spansOf(line, this.startedAt + CATCH_UP_MS);
    } catch (thrown) {
      if (!(thrown instanceof OutOfTime)) throw thrown;
      engine.isTooSlow = true;
      this.editor.messages.show("'redrawtime' exceeded, syntax highlighting disabled");
      return undefined;
    } finally {
      this.isParsing = false;
    }
  }
}

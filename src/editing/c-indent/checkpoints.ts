// The scanner's states for one buffer. Some are kept as checkpoints, and an edit only drops those below it, so a key or a
// line of `=` costs a few lines of reading, however large the file.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Line } from '../../text/position.ts';
import type { CSource } from './code-line.ts';
import { type CStyle, readStyle, styleKey } from './style.ts';
import { FIRST_STATE, type ScanState, stateAfter } from './scanner.ts';

const CHECKPOINT_LINES = 64;
/** Reading may start at a brace in the first column that lies this far above. */
const RUN_UP_LINES = 500;

export class Checkpoints implements CSource {
  style: CStyle;
  private key: string;
  private tick = -1;
  /** At index `i`, the state after `i * CHECKPOINT_LINES` lines. */
  private checkpoints: (ScanState | undefined)[] = [];
  private latest = { line: 0, state: FIRST_STATE };

  constructor(readonly buffer: TextBuffer) {
    this.style = readStyle(buffer);
    this.key = styleKey(buffer);
  }

  static of(buffer: TextBuffer): Checkpoints {
    buffer.editor.state.once(startFollowingEdits);
    const states = buffer.state.get(Checkpoints);
    const key = styleKey(buffer);
    if (key !== states.key || states.tick !== buffer.changedTick) states.forgetFrom(1);
    if (key !== states.key) [states.key, states.style] = [key, readStyle(buffer)];
    states.tick = buffer.changedTick;
    return states;
  }

  /** The text has changed from `line` on. After a change that went unnoticed, the tick stays behind. */
  noteEdit(line: Line): void {
    if (this.tick + 1 !== this.buffer.changedTick) return;
    this.tick++;
    this.forgetFrom(line);
  }

  /** What the lines above `line` leave. */
  stateAbove(line: Line): ScanState {
    let { line: done, state } = this.startFor(line - 1);
    while (done < line - 1) {
      state = stateAfter(this, state, ++done);
      if (done % CHECKPOINT_LINES !== 0) continue;
      this.checkpoints[done / CHECKPOINT_LINES] = state;
      this.buffer.editor.checkInterrupt();
    }
    this.latest = { line: done, state };
    return state;
  }

  private startFor(last: Line): { line: Line; state: ScanState } {
    for (let line = last; line > 0; line--) {
      if (line === this.latest.line) return this.latest;
      const state = line % CHECKPOINT_LINES === 0 ? this.checkpoints[line / CHECKPOINT_LINES] : undefined;
      if (state) return { line, state };
      if (last - line > RUN_UP_LINES && this.buffer.line(line + 1)[0] === '}') return { line, state: FIRST_STATE };
    }
    return { line: 0, state: FIRST_STATE };
  }

  private forgetFrom(line: Line): void {
    this.checkpoints.length = Math.min(this.checkpoints.length, Math.ceil(line / CHECKPOINT_LINES));
    if (this.latest.line >= line) this.latest = { line: 0, state: FIRST_STATE };
  }
}

function startFollowingEdits(editor: Editor): void {
  editor.onChange.listen((buffer, { first }) => buffer.state.peek(Checkpoints)?.noteEdit(first));
}

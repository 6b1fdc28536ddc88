// The sign of life during work that takes long.
import type { Editor } from '../editor/editor.ts';
import { Events } from '../editor/events/events.ts';
import { inputState } from '../editor/input/input-state.ts';
import { Shell } from '../files/shell.ts';
import { Screen } from './screen.ts';

const QUIET_MS = 500;
const UPDATE_MS = 250;

/** Messages are shown as they come, and after half a second of work the last row says how long it has taken. */
export function followWork(editor: Editor): void {
  const screen = editor.state.get(Screen);
  const events = editor.state.get(Events);
  let [startedAt, dueAt] = [0, 0];
  // A wait for keys polls too, whenever a job wakes it.
  let isWaiting = false;
  events.onWait.listen(() => (isWaiting = true));
  events.onKeys.listen(() => (isWaiting = false));
  inputState(editor).onRest.listen(() => (isWaiting = false));
  const rest = (): void => {
    startedAt = 0;
    screen.showProgress('');
  };
  for (const signal of [events.onWait, events.onServed]) signal.listen(rest);
  editor.state.get(Shell).onFinished.listen(rest);
  editor.onPoll.listen(() => {
    if (!editor.host.terminal || editor.isBatch) return;
    const now = performance.now();
    if (startedAt === 0 || isWaiting) [startedAt, dueAt] = [now, now + QUIET_MS];
    else if (now >= dueAt) {
      dueAt = now + UPDATE_MS;
      screen.showProgress(` Working for ${((now - startedAt) / 1000).toFixed(1)} s; CTRL-C stops it `);
    }
    screen.flush();
  });
}

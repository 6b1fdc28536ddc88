// The sign of life during work that takes long.
import type { Editor } from '../editor/editor.ts';
import { Events } from '../editor/events.ts';
import { Shell } from '../editor/shell.ts';
import { Screen } from './screen.ts';

const QUIET_MS = 500;
const UPDATE_MS = 250;

/** Messages are shown as they come, and after half a second of work the last row says how long it has taken. */
export function followWork(editor: Editor): void {
  const screen = editor.state.get(Screen);
  let [startedAt, dueAt] = [0, 0];
  const rest = (): void => {
    startedAt = 0;
    screen.showProgress('');
  };
  editor.state.get(Events).onWait.listen(rest);
  editor.state.get(Shell).onFinished.listen(rest);
  editor.onPoll.listen(() => {
    if (!editor.host.terminal) return;
    const now = performance.now();
    if (startedAt === 0) [startedAt, dueAt] = [now, now + QUIET_MS];
    if (now >= dueAt && !editor.isBatch) {
      dueAt = now + UPDATE_MS;
      screen.showProgress(` Working for ${((now - startedAt) / 1000).toFixed(1)} s; CTRL-C stops it `);
    }
    screen.flush();
  });
}

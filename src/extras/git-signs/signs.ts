// Keeping the signs of the visible buffers up to date, in the pauses between keys.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { type ScheduledTask, Events } from '../../editor/events/events.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { FileEvents } from '../../editor/files/disk-state.ts';
import { Shell } from '../../files/shell.ts';
import type { Hunk } from '../../features/diff/index.ts';
import { afterOtherJobs } from './git.ts';
import { firstLineOf, Tracking } from './tracking.ts';
import { Signs } from '../../features/signs/index.ts';

const GROUP = 'git';
const MOST_SIGNS = 2000;
const PAUSE_MS = 80;
/** Below the signs of linters and debuggers. */
const PRIORITY = 5;

const SIGNS = { GitAdded: ['+', 'DiffAdd'], GitChanged: ['~', 'DiffChange'], GitRemoved: ['_', 'DiffDelete'] } as const;

interface HunkSign {
  readonly name: keyof typeof SIGNS;
  readonly line: number;
}

function signsOf(hunk: Hunk): HunkSign[] {
  const [old, fresh] = hunk;
  const sign = (name: HunkSign['name'], line: number): HunkSign => ({ name, line });
  if (fresh.start === fresh.end) return [sign('GitRemoved', firstLineOf(hunk))];
  const length = Math.min(fresh.end - fresh.start, MOST_SIGNS);
  return Array.from({ length }, (_, i) => sign(i < old.end - old.start ? 'GitChanged' : 'GitAdded', fresh.start + i));
}

class SignKeeper implements ScheduledTask {
  private due = Infinity;
  private isDefined = false;

  constructor(private readonly editor: Editor) {}

  dueAt(): number {
    return this.due;
  }

  private get behind(): TextBuffer[] {
    const isBehind = (buffer: TextBuffer): boolean => {
      const { isStale, staged, shownTick } = buffer.state.get(Tracking);
      return isStale || shownTick === 0 || (staged !== undefined && shownTick !== buffer.changedTick);
    };
    return this.editor.tab.windows.map(({ buffer }) => buffer).filter(isBehind);
  }

  /** Each key puts the work off again. */
  schedule(delay: number): void {
    if (isExtraOn(this.editor, 'git') && this.behind.length > 0) this.due = performance.now() + delay;
  }

  run(): void {
    this.due = Infinity;
    for (const buffer of this.behind) {
      const tracking = buffer.state.get(Tracking);
      this.editor.errors.isolate(() => {
        if (tracking.isStale) tracking.fetch(() => this.schedule(0));
        this.show(buffer, tracking);
      });
    }
  }

  private show(buffer: TextBuffer, tracking: Tracking): void {
    const { editor } = this;
    tracking.shownTick = buffer.changedTick;
    const signs = tracking.hunks.slice(0, MOST_SIGNS).flatMap(signsOf);
    if (signs.length > 0) this.define();
    if (!this.isDefined) return;
    const placed = editor.state.get(Signs);
    placed.unplace(buffer, { group: GROUP });
    for (const sign of signs.slice(0, MOST_SIGNS))
      placed.place(buffer, { ...sign, id: 0, group: GROUP, priority: PRIORITY });
  }

  private define(): void {
    for (const [name, [text, look]] of this.isDefined ? [] : Object.entries(SIGNS)) {
      this.editor.runEx(`highlight default link ${name} ${look}`);
      const signs = this.editor.state.get(Signs);
      if (!signs.types.has(name))
        signs.define(name, [
          ['text', text],
          ['texthl', name],
        ]);
    }
    this.isDefined = true;
  }
}

function distrust(buffer: TextBuffer): void {
  const tracking = buffer.state.peek(Tracking);
  if (tracking) tracking.isStale = true;
}

export function keepSigns(editor: Editor): void {
  const events = editor.state.get(Events);
  const keeper = new SignKeeper(editor);
  const distrustAll = (): void => editor.buffers.forEach(distrust);
  const scheduleIfIdle = (): void => {
    if (editor.host.terminal && keeper.dueAt() === Infinity) keeper.schedule(PAUSE_MS);
  };
  events.chores.push(keeper);
  afterOtherJobs(editor, () => {
    distrustAll();
    if (events.isAwaitingKeys) scheduleIfIdle();
  });
  events.onWait.listen(scheduleIfIdle);
  events.onKeys.listen(() => keeper.dueAt() < Infinity && keeper.schedule(PAUSE_MS));
  events.onFocus.listen(distrustAll);
  editor.state.get(Shell).onFinished.listen(distrustAll);
  editor.state.get(FileEvents).onRead.listen(distrust);
  editor.state.get(FileEvents).onWritten.listen(distrust);
}

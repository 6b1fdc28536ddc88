// What happens to terminals while the editor waits: output, requests, and the end of the job.
import { fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { runDeferred } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { type ScheduledTask, Events } from '../../editor/events/events.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import type { ProcessEvent } from '../../platform/processes.ts';
import type { TerminalScreen } from '../../platform/terminal-screen.ts';
import { deleteBuffer } from '../../workspace/delete-buffer.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { inBuffer, inWindow, windowsShowing } from '../../editor/workspace/switch-window.ts';
import { Screen } from '../../screen/screen.ts';
import { E, fail } from '../../base/errors.ts';
import { obeyRequest } from './api.ts';
import { drawTerminals } from './draw.ts';
import { takeKeys } from './job-mode.ts';
import { type TerminalBuffer, terminalOf } from './terminal.ts';

/** Made with the first terminal, so that an editor without one pays nothing. */
export class Terminals implements ScheduledTask {
  /** Those whose job runs, by the host's number for it. */
  private readonly running = new Map<number, TerminalBuffer>();
  private readonly due: (() => void)[] = [];

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    const events = editor.state.get(Events);
    events.chores.push(this);
    events.onProcess.listen((event) => this.receive(event));
    editor.state.get(Workspace).onUnload.listen((buffer) => this.forget(buffer));
    editor.state.get(Workspace).onEnter.listen(({ buffer }) => {
      // Vim clears the place of the mode's name when the cursor goes to a terminal.
      if (terminalOf(buffer)) editor.state.get(Screen).wipesMessage = true;
    });
    editor.onChange.listen((buffer) => buffer.options.modifiable && becomeOrdinary(buffer));
    editor.onExit.listen(() =>
      this.running.forEach((terminal) => terminal.job?.stopOnExit && terminal.job.stop('hup')),
    );
    watchOptions(editor, ['modifiable'], ({ buffer, value, scope }) => {
      const terminal = terminalOf(buffer);
      if (value && scope !== 'global' && terminal && !terminal.isFinished) fail(E.runningTerminalModifiable);
    });
    drawTerminals(editor);
    takeKeys(editor);
    return this;
  }

  add(terminal: TerminalBuffer, id: number): void {
    this.running.set(id, terminal);
  }

  dueAt(): number {
    return this.due.length > 0 ? 0 : Infinity;
  }

  run(): void {
    for (const work of this.due.splice(0)) runDeferred(this.editor, work);
  }

  private receive(event: ProcessEvent): void {
    const terminal = this.running.get(event.id);
    if (terminal && event.kind === 'screen') {
      terminal.receive(event.screen);
      this.due.push(() => announce(terminal, event.screen));
    } else if (terminal && event.kind === 'exit') {
      this.running.delete(event.id);
      this.due.push(() => finish(terminal));
    }
  }

  private forget(buffer: TextBuffer): void {
    const terminal = terminalOf(buffer);
    if (!terminal) return;
    terminal.job?.stop('kill');
    if (terminal.job?.pid === 0) terminal.job.channel?.close();
    this.running.delete(terminal.job?.channel?.target ?? 0);
    buffer.job = undefined;
  }
}

export const startTerminals = (editor: Editor): Terminals => editor.state.get(Terminals).start();

function announce(terminal: TerminalBuffer, { requests }: TerminalScreen): void {
  const { editor, buffer } = terminal;
  for (const request of requests) obeyRequest(terminal, request);
  if (buffer.isWiped || !hasAutocommands(editor, 'TextChangedT')) return;
  inBuffer(buffer, () => fire(editor, 'TextChangedT'));
}

/** The first change makes a finished terminal a buffer like any other. */
function becomeOrdinary(buffer: TextBuffer): void {
  if (!terminalOf(buffer)?.isFinished) return;
  buffer.job = undefined;
  buffer.options.buftype = '';
}

/** The callbacks of the job come first, and may want its buffer. */
function finish(terminal: TerminalBuffer): void {
  const { buffer, editor } = terminal;
  terminal.job?.noticeEnd();
  terminal.isFinished = true;
  if (buffer.job !== terminal) return;
  terminal.updateModified();
  if (terminal.isFrozen) return;
  if (terminal.onFinish === 'close') close(buffer);
  if (terminal.onFinish === 'open' && windowsShowing(buffer).length === 0)
    editor.runEx(terminal.openCommand.replace('%d', String(buffer.number)));
}

/** In the last window this is `:quit`, which exits. */
function close(buffer: TextBuffer): void {
  const { editor } = buffer;
  const ordinary = editor.allWindows.filter(
    (window) => window.buffer.options.buftype !== 'help' && !window.options.previewwindow,
  );
  if (ordinary.length === 1 && ordinary[0].buffer === buffer) inWindow(ordinary[0], () => editor.runEx('quit'));
  for (const window of windowsShowing(buffer)) if (window.kind === 'popup') editor.services.popups.close(window);
  if (!buffer.isWiped) deleteBuffer(buffer, 'wipe', false);
}

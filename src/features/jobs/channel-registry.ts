// Routes what the host reports to jobs and channels, and serves them while the editor waits.
import type { Editor } from '../../editor/editor.ts';
import { type ScheduledTask, Events } from '../../editor/events/events.ts';
import type { Address, ProcessEvent } from '../../platform/processes.ts';
import { Channel } from './channel.ts';
import { serveChannel } from './deliver.ts';
import type { Job } from './job.ts';
import { log } from './log.ts';

class ChannelRegistry implements ScheduledTask {
  /** By the host's numbers, for as long as it may report on them. */
  readonly jobs = new Map<number, Job>();
  readonly channels = new Map<number, Channel>();
  /** Those with news for scripts. */
  private readonly due = new Set<Channel | Job>();
  private channelCount = 0;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    const events = editor.state.get(Events);
    events.chores.push(this);
    events.onProcess.listen((event) => this.receive(event));
    editor.onExit.listen(() => {
      for (const job of this.jobs.values()) if (job.stopOnExit !== '') job.stop(job.stopOnExit);
    });
    return this;
  }

  newChannel(address?: Address): Channel {
    return new Channel(this.editor, this.channelCount++, address);
  }

  /** Has it served at the next wait. */
  wake(party: Channel | Job): void {
    this.due.add(party);
  }

  dueAt(): number {
    return this.due.size > 0 ? 0 : Infinity;
  }

  /** Channels come first, so that an exit callback finds the output that went before it. */
  run(): void {
    for (const party of [...this.due].sort((a, b) => Number(a.kind === 'Job') - Number(b.kind === 'Job'))) {
      if (!this.due.delete(party)) continue;
      if (party.kind === 'Job') party.noticeEnd();
      else serveChannel(party, () => this.wake(party));
    }
  }

  receive(event: ProcessEvent): void {
    if (event.kind === 'exit') return this.noteExit(event);
    const channel = this.channels.get(event.id);
    if (!channel || (event.kind !== 'output' && event.kind !== 'closed')) return;
    const inlet = channel.inlet(event.stream);
    if (event.kind === 'closed') inlet.hasEnded = true;
    else if (inlet.isOpen) inlet.add(event.data);
    if (event.kind === 'output') log(this.editor, `RECV on ${channel.id}(${inlet.name})`, `'${event.data}'`);
    if (channel.inlets.every(({ hasEnded }) => hasEnded)) this.channels.delete(event.id);
    this.wake(channel);
  }

  private noteExit({ id, status, signal }: ProcessEvent & { kind: 'exit' }): void {
    const job = this.jobs.get(id);
    if (!job) return;
    job.ending = { status, signal: signal.replace('SIG', '').toLowerCase() };
    log(this.editor, '', `Job ${job.pid} ended with ${job.ending.signal || status}`);
    this.jobs.delete(id);
    this.wake(job);
  }
}

const startChannelRegistry = (editor: Editor): ChannelRegistry => editor.state.get(ChannelRegistry).start();

export const switchboard = (editor: Editor): ChannelRegistry => editor.state.once(startChannelRegistry);

import { runCallback } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { dictOf, type VimDict } from '../../vimscript/dict.ts';
import { type Funcref, Handle, listOf } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { type Channel, NO_CHANNEL } from './channel.ts';
import { log } from './log.ts';
import type { JobOptions } from './options.ts';

const SIGNALS = ['term', 'hup', 'quit', 'int', 'kill', 'winch'];

export class Job extends Handle {
  readonly kind = 'Job';
  /** As scripts see it; it follows `ending` when the job is next asked about or served. */
  status: 'run' | 'dead' | 'fail' = 'fail';
  ending: { readonly status: number; readonly signal: Bytes } | undefined = undefined;
  pid = 0;
  tty: Bytes = '';
  channel: Channel | undefined = undefined;
  exitCallback: Funcref | undefined = undefined;
  stopOnExit: Bytes = 'term';

  /** With no `argv` it is the null job. */
  constructor(
    readonly editor: Editor,
    readonly argv: readonly Bytes[] = [],
  ) {
    super();
  }

  get isNull(): boolean {
    return this.argv.length === 0;
  }

  describe(): Bytes {
    return this.isNull ? 'no process' : `process ${this.pid} ${this.status}`;
  }

  isEmpty(): boolean {
    return this.status !== 'run';
  }

  configure({ exit_cb, stoponexit }: JobOptions): void {
    if (exit_cb !== undefined) this.exitCallback = exit_cb ?? undefined;
    this.stopOnExit = stoponexit ?? this.stopOnExit;
  }

  /** Lets scripts see that the program has ended, if it has. */
  noticeEnd(): void {
    if (this.status !== 'run' || !this.ending) return;
    this.status = 'dead';
    if (this.channel) this.channel.outlet.isOpen = false;
    if (this.exitCallback) runCallback(this.editor, this.exitCallback, [this, this.ending.status]);
  }

  /** `how` is a signal's short name or its number. Says whether there is such a signal. */
  stop(how: Bytes): boolean {
    const name = how || 'term';
    const signal = SIGNALS.includes(name) ? `SIG${name.toUpperCase()}` : parseInt(name);
    if (Number.isNaN(signal)) return false;
    log(this.editor, '', `Stopping job with '${name}'`);
    // The number of a process that has ended may be another's by now.
    if (this.status === 'run' && !this.ending) this.editor.host.processes.signal(this.pid, signal);
    return this.status !== 'fail';
  }

  info(): VimDict {
    const ending = this.status === 'dead' ? this.ending : undefined;
    return dictOf({
      status: this.status,
      channel: this.channel ?? NO_CHANNEL,
      process: this.pid,
      tty_in: this.tty,
      tty_out: this.tty,
      exitval: ending?.status ?? 0,
      exit_cb: this.exitCallback?.name ?? '',
      stoponexit: this.stopOnExit,
      termsig: ending?.signal ?? '',
      cmd: listOf([...this.argv]),
    });
  }
}

/** What the functions give when there is no job. */
export const nullJob = (editor: Editor): Job => editor.state.get(Job);

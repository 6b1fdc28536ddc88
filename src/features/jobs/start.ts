// Starting a job and opening a socket.
import type { Editor } from '../../editor/editor.ts';
import { succeeds } from '../../platform/file-system.ts';
import { fullPath } from '../../editor/files/paths.ts';
import { PRIVATE_FILE } from '../../files/state-folder.ts';
import type { Address, Plumbing, PtyRequest, Stream } from '../../platform/processes.ts';
import { checkMayRun, splitWords, startProgram } from '../../files/shell.ts';
import { toText } from '../../vimscript/convert.ts';
import { type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, toUnicode } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { feedFromBuffer, inputBuffer, sinkFor } from './buffers.ts';
import type { Channel } from './channel.ts';
import { Job } from './job.ts';
import { log } from './log.ts';
import type { JobOptions, OptionsOf, SOCKET_OPTIONS } from './options.ts';
import { switchboard } from './channel-registry.ts';

/** Vim's status for a program that could not be run. */
const EXEC_FAILED = 122;

export function argvOf(command: Value): Bytes[] {
  const argv =
    command instanceof VimList ? command.items.map(toText) : typeof command === 'string' ? splitWords(command) : [];
  return /[^ \t]/.test(argv[0] ?? '') ? argv : fail(E.invalidArgument);
}

function plumbingOf(editor: Editor, stream: Stream, options: JobOptions): Plumbing {
  const io = options[`${stream}_io`] ?? 'pipe';
  if (io !== 'file') return io === 'null' || (io === 'out' && stream === 'err') ? io : 'pipe';
  const name = options[`${stream}_name`] || fail(E.jobFileNeedsName);
  const { files } = editor.host;
  const isUsable =
    stream === 'in'
      ? files.allows(name, 'read')
      : files.allows(name, 'write') || succeeds(() => files.open(name, 'append', PRIVATE_FILE).close());
  return isUsable ? { file: fullPath(editor, name) } : fail(E.cannotOpenFile(name));
}

function environmentFor(
  { options }: Editor,
  given: JobOptions['env'],
  size: PtyRequest | undefined,
): Map<Bytes, Bytes> {
  const [rows, columns] = [size?.rows ?? options.lines, size?.columns ?? options.columns].map(String);
  return new Map([['TERM', 'dumb'], ['ROWS', rows], ['LINES', rows], ['COLUMNS', columns], ...(given ?? [])]);
}

function prepareChannel(
  editor: Editor,
  streams: Record<Stream, Plumbing>,
  options: JobOptions,
  hasPty: boolean,
): Channel {
  const channel = options.channel ?? switchboard(editor).newChannel();
  channel.configure(options);
  if (streams.in === 'pipe' || !options.channel)
    Object.assign(channel.outlet, { isOpen: streams.in === 'pipe', io: options.in_io ?? 'pipe' });
  for (const stream of ['out', 'err'] as const) {
    const inlet = channel.inlet(stream);
    // A pseudo-terminal is one stream, whichever of the two write to it.
    const isUsed = hasPty ? stream === 'out' : streams[stream] === 'pipe';
    if (isUsed || !options.channel)
      Object.assign(inlet, { isOpen: isUsed, hasEnded: !isUsed, io: options[`${stream}_io`] ?? 'pipe' });
    if (options[`${stream}_io`] === 'buffer') inlet.sink = sinkFor(editor, stream, options);
  }
  return channel;
}

/** `pty` is for a terminal window; an empty `argv` then gives a job with no program. */
export function startJob(editor: Editor, argv: readonly Bytes[], options: JobOptions, pty?: PtyRequest): Job {
  checkMayRun(editor);
  const usesPty =
    options.pty && [options.in_io, options.out_io, options.err_io].some((io) => io === undefined || io === 'pipe');
  pty ??= usesPty
    ? { rows: editor.options.lines, columns: editor.options.columns, isEmulated: false, isRaw: true, scrollback: 0 }
    : undefined;
  const streams = {
    in: plumbingOf(editor, 'in', options),
    out: plumbingOf(editor, 'out', options),
    err: plumbingOf(editor, 'err', options),
  };
  const source = options.in_io === 'buffer' ? inputBuffer(editor, options) : undefined;
  const job = new Job(editor, argv.length > 0 ? argv : ['NONE']);
  job.configure(options);
  if (Object.values(streams).some((plumbing) => plumbing !== 'null'))
    job.channel = prepareChannel(editor, streams, options, pty !== undefined);
  log(editor, '', `Starting job: ${argv.join('  ')}`);
  const started = startProgram(editor, {
    argv,
    streams,
    pty,
    needsTruePipes: true,
    cwd: options.cwd,
    env: environmentFor(editor, options.env, pty),
  });
  // Like Vim, which has forked before it learns that there is no such program, this starts a job that ends at once.
  register(job, started?.id ?? 0, streams.in === 'pipe');
  if (started) Object.assign(job, { pid: started.pid, tty: started.tty });
  else endAtOnce(editor);
  if (source && job.channel) feedFromBuffer(job.channel, source, options);
  return job;
}

function register(job: Job, id: number, takesInput: boolean): void {
  const { jobs, channels } = switchboard(job.editor);
  job.status = 'run';
  jobs.set(id, job);
  if (!job.channel) return;
  // A channel that is used again does not end with the job that had it before.
  for (const [old, channel] of channels) if (channel === job.channel && takesInput) channels.delete(old);
  channels.set(id, job.channel);
  job.channel.job = job;
  if (takesInput || job.channel.target === 0) job.channel.target = id;
}

function endAtOnce(editor: Editor): void {
  const board = switchboard(editor);
  for (const stream of ['out', 'err'] as const) board.receive({ kind: 'closed', id: 0, stream });
  board.receive({ kind: 'exit', id: 0, status: EXEC_FAILED, signal: '' });
}

function parseAddress(text: Bytes): Address {
  if (text.startsWith('unix:')) return { path: text.slice(5) || fail(E.badArgument('')) };
  const [, bracketed, plain, port] = /^(?:\[([^\]]+)\]|([^:[]+)):(\d+)$/.exec(text) ?? [];
  if (!(Number(port) > 0 && Number(port) < 65536)) fail(E.badArgument(text));
  return { host: toUnicode(bracketed ?? plain), port: Number(port) };
}

/** Undefined when nobody listens there, which is an error only for a name that leads nowhere. */
export function openSocket(
  editor: Editor,
  text: Bytes,
  options: OptionsOf<typeof SOCKET_OPTIONS>,
): Channel | undefined {
  checkMayRun(editor);
  const address = parseAddress(text);
  const { waittime = 0, timeout = 0 } = options;
  if (timeout < 0) fail(E.invalidArgument);
  const place = 'path' in address ? { path: fullPath(editor, address.path) } : address;
  const id = editor.host.processes.connect(place, waittime < 0 ? Infinity : waittime);
  if (id === 'ENOTFOUND' || id === 'EAI_AGAIN') fail(E.cannotResolveHost(text));
  if (id === 'ECONNREFUSED' || id === 'ETIMEDOUT') return undefined;
  if (typeof id === 'string') fail(E.cannotConnectToPort(id));
  const channel = switchboard(editor).newChannel(address);
  channel.configure({ mode: 'json', ...options });
  channel.target = id;
  channel.outlet.isOpen = true;
  Object.assign(channel.inlet(), { isOpen: true, io: 'socket' });
  switchboard(editor).channels.set(id, channel);
  return channel;
}

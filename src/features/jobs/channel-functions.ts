import type { Editor } from '../../editor/editor.ts';
import { receiveEvents } from '../../editor/events/events.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { Blob, NONE, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Channel, NO_CHANNEL } from './channel.ts';
import {
  evaluateRemotely,
  readChannelBytes,
  readMessage,
  readChannelText,
  sendExpression,
  sendRaw,
} from './exchange.ts';
import { isStructured } from './channel-part.ts';
import { Job, nullJob } from './job.ts';
import { log, openLog } from './log.ts';
import { CHANNEL_OPTIONS, PART_OPTION, READ_OPTIONS, readOptions, SEND_OPTIONS, SOCKET_OPTIONS } from './options.ts';
import { openSocket } from './start.ts';
import { switchboard } from './channel-registry.ts';

/** A Job stands for its channel. */
function channelOf(handle: Value): Channel | undefined {
  if (handle instanceof Job) return handle.channel;
  if (handle === NO_CHANNEL) return undefined;
  return handle instanceof Channel ? handle : fail(E.badArgument(toText(handle)));
}

function openChannel(handle: Value): Channel {
  const channel = channelOf(handle);
  return channel?.isOpen ? channel : fail(E.notOpenChannel);
}

const dataOf = (value: Value): Bytes => (value instanceof Blob ? value.bytes : toText(value));

function read([handle, given]: Value[], editor: Editor, form: 'message' | 'raw' | 'blob'): Value {
  const { part, timeout, id } = readOptions(editor, given, READ_OPTIONS);
  const known = channelOf(handle);
  const channel = known?.inlet(part).hasData ? known : openChannel(handle);
  const inlet = channel.inlet(part);
  if (form === 'blob') return new Blob(readChannelBytes(channel, inlet, timeout));
  if (form === 'raw' || !isStructured(inlet.mode)) return readChannelText(channel, inlet, timeout, form === 'raw');
  return readMessage(channel, inlet, timeout, id) ?? NONE;
}

export const CHANNEL_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'ch_canread',
    signature: '(handle: job|channel): number',
    help: 'whether a channel has something to read',
    run([handle], editor) {
      const inlets = channelOf(handle)?.inlets ?? [];
      return Number(receiveEvents(editor, 0, () => inlets.some((inlet) => inlet.hasData)));
    },
  },
  {
    name: 'ch_close',
    signature: '(handle: job|channel): void',
    help: 'close a channel and drop what it holds',
    run: ([handle]) => openChannel(handle).close(),
  },
  {
    name: 'ch_close_in',
    signature: '(handle: job|channel): void',
    help: "close a job's input",
    run: ([handle]) => openChannel(handle).closeInput(),
  },
  {
    name: 'ch_evalexpr',
    signature: '(handle: job|channel, expr: any, options?: dict): any',
    help: 'send a value over a JSON channel and wait for the answer',
    onError: '',
    run: ([handle, value, options], editor) =>
      evaluateRemotely(openChannel(handle), value, readOptions(editor, options, SEND_OPTIONS)),
  },
  {
    name: 'ch_evalraw',
    signature: '(handle: job|channel, string: string|blob, options?: dict): any',
    help: 'send bytes over a channel and wait for the answer',
    onError: '',
    run([handle, data, given], editor) {
      const [channel, options] = [openChannel(handle), readOptions(editor, given, SEND_OPTIONS)];
      sendRaw(channel, dataOf(data), options, 'ch_evalraw');
      return readChannelText(channel, channel.inlet(), options.timeout, false);
    },
  },
  {
    name: 'ch_getbufnr',
    signature: '(handle: job|channel, what: string): number',
    help: 'the buffer that gets "out" or "err" of a channel',
    onError: -1,
    run: ([handle, what]) => channelOf(handle)?.bufferOf(toText(what))?.number ?? -1,
  },
  {
    name: 'ch_getjob',
    signature: '(channel: job|channel): job',
    help: "a channel's job",
    run: ([handle], editor) => channelOf(handle)?.job ?? nullJob(editor),
  },
  {
    name: 'ch_info',
    signature: '(handle: job|channel): dict',
    help: 'describe a channel',
    run: ([handle]) => channelOf(handle)?.info(),
  },
  {
    name: 'ch_log',
    signature: '(msg: string, handle?: job|channel): void',
    help: 'add a line to the channel log',
    run([text, handle], editor) {
      const channel = handle === undefined ? undefined : channelOf(handle);
      log(editor, channel ? `on ${channel.id}` : '', `ch_log(): ${toText(text)}`);
    },
  },
  {
    name: 'ch_logfile',
    signature: '(fname: string, mode?: string): void',
    help: 'start or stop logging what channels do',
    unsafe: true,
    run: ([name, mode = 'a'], editor) => openLog(editor, toText(name), !/^[^a]*w[^a]*$/.test(toText(mode))),
  },
  {
    name: 'ch_open',
    signature: '(address: string, options?: dict): channel',
    help: 'connect to host:port or unix:path',
    onError: () => NO_CHANNEL,
    run: ([address, options = new VimDict()], editor) =>
      openSocket(editor, toText(address), readOptions(editor, needDict(options, 2), SOCKET_OPTIONS)) ?? NO_CHANNEL,
  },
  {
    name: 'ch_read',
    signature: '(handle: job|channel, options?: dict): string',
    help: 'wait for one message',
    onError: '',
    run: (args, editor) => read(args, editor, 'message'),
  },
  {
    name: 'ch_readblob',
    signature: '(handle: job|channel, options?: dict): blob',
    help: 'wait for bytes, as a Blob',
    onError: '',
    run: (args, editor) => read(args, editor, 'blob'),
  },
  {
    name: 'ch_readraw',
    signature: '(handle: job|channel, options?: dict): string',
    help: 'wait for text, and do not decode it',
    onError: '',
    run: (args, editor) => read(args, editor, 'raw'),
  },
  {
    name: 'ch_sendexpr',
    signature: '(handle: job|channel, expr: any, options?: dict): any',
    help: 'send a value over a JSON channel',
    onError: '',
    run: ([handle, value, options], editor) =>
      sendExpression(openChannel(handle), value, readOptions(editor, options, SEND_OPTIONS)),
  },
  {
    name: 'ch_sendraw',
    signature: '(handle: job|channel, expr: string|blob, options?: dict): void',
    help: 'send bytes over a channel',
    onError: '',
    run([handle, data, options], editor) {
      sendRaw(openChannel(handle), dataOf(data), readOptions(editor, options, SEND_OPTIONS), 'ch_sendraw');
      return '';
    },
  },
  {
    name: 'ch_setoptions',
    signature: '(handle: job|channel, options: dict): void',
    help: "change a channel's callbacks, modes or timeouts",
    run([handle, options], editor) {
      const channel = channelOf(handle);
      channel?.configure(readOptions(editor, options, CHANNEL_OPTIONS));
      if (channel) switchboard(editor).wake(channel);
    },
  },
  {
    name: 'ch_status',
    signature: '(handle: job|channel, options?: dict): string',
    help: 'whether a channel is open, buffered, closed or has failed',
    onError: 'fail',
    run([handle, options], editor) {
      const channel = channelOf(handle);
      const { part } = readOptions(editor, options, PART_OPTION);
      return (part ? channel?.inlet(part) : channel)?.status ?? 'fail';
    },
  },
  { name: 'test_null_channel', signature: '(): channel', help: 'a Channel that is not there', run: () => NO_CHANNEL },
];

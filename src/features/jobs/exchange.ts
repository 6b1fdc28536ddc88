// Sending on a channel, and waiting for what comes back.
import { receiveEvents } from '../../editor/events/events.ts';
import { needDict } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { encodeJson } from '../../vimscript/functions/json.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Channel } from './channel.ts';
import { deliverOne, serveChannel } from './deliver.ts';
import { idOf, type ChannelPart, isStructured } from './channel-part.ts';
import type { OptionsOf, SEND_OPTIONS } from './options.ts';

type SendOptions = OptionsOf<typeof SEND_OPTIONS>;

/** Waits until `isReady` or the end of the stream. No callback runs meanwhile. */
function awaitInlet(
  channel: Channel,
  inlet: ChannelPart,
  timeoutMs: number | undefined,
  isReady: () => boolean,
): boolean {
  receiveEvents(channel.editor, timeoutMs ?? inlet.timeoutMs, () => isReady() || inlet.hasEnded);
  const isFound = isReady();
  if (!isFound && inlet.hasEnded) inlet.isOpen = false;
  return isFound;
}

/** With `isRaw`, a line need not be whole. Gives '' when nothing comes. */
export function readChannelText(
  channel: Channel,
  inlet: ChannelPart,
  timeoutMs: number | undefined,
  isRaw: boolean,
): Bytes {
  return awaitInlet(channel, inlet, timeoutMs, () => (isRaw ? inlet.hasBytes : inlet.hasText)) ? inlet.takeText() : '';
}

export function readChannelBytes(channel: Channel, inlet: ChannelPart, timeoutMs: number | undefined): Bytes {
  return awaitInlet(channel, inlet, timeoutMs, () => inlet.hasBytes) ? inlet.takeBytes() : '';
}

/** The first message, or the one with `id`. While waiting for that, other messages are served. */
export function readMessage(
  channel: Channel,
  inlet: ChannelPart,
  timeoutMs: number | undefined,
  id = -1,
): Value | undefined {
  const isWanted = (message: Value): boolean => id === -1 || idOf(message) === id;
  const hasCome = (): boolean => {
    while (id > 0 && deliverOne(channel, inlet));
    return inlet.messages().some(isWanted);
  };
  if (id > 0) inlet.awaited.add(id);
  try {
    awaitInlet(channel, inlet, timeoutMs, hasCome);
    const message = inlet.takeMessage(isWanted);
    if (message === undefined && id > 0 && inlet.hasEnded) serveChannel(channel, () => undefined);
    return message;
  } finally {
    inlet.awaited.delete(id);
  }
}

export function sendRaw(channel: Channel, data: Bytes, { callback }: SendOptions, caller: string, id = 0): void {
  if (callback && caller.startsWith('ch_eval')) fail(E.cannotUseCallback(caller));
  channel.send(data, caller);
  if (callback) channel.inlet().requests.push({ id, callback });
}

/** Gives the message's number; 0 for a notification to a language server. */
function sendValue(channel: Channel, value: Value, options: SendOptions, caller: string): number {
  const mode = channel.sendMode;
  if (!isStructured(mode)) fail(E.channelHasNoMessages);
  const id = mode !== 'lsp' || options.callback || caller === 'ch_evalexpr' ? ++channel.lastMessageId : 0;
  const data = mode === 'lsp' ? framed(needDict(value, 2), id) : `${encodeJson(listOf([id, value]), mode === 'js')}\n`;
  sendRaw(channel, data, options, caller, id);
  return id;
}

function framed(message: VimDict, id: number): Bytes {
  if (id > 0) message.set('id', id);
  if (!message.has('jsonrpc')) message.set('jsonrpc', '2.0');
  const body = encodeJson(message, false);
  return `Content-Length: ${body.length}\r\n\r\n${body}`;
}

export function sendExpression(channel: Channel, value: Value, options: SendOptions): Value {
  const id = sendValue(channel, value, options, 'ch_sendexpr');
  return channel.sendMode === 'lsp' ? dictOf({ id: id || undefined }) : '';
}

export function evaluateRemotely(channel: Channel, value: Value, options: SendOptions): Value {
  const answer = readMessage(
    channel,
    channel.inlet(),
    options.timeout,
    sendValue(channel, value, options, 'ch_evalexpr'),
  );
  return answer instanceof VimList ? answer.items[1] : (answer ?? (channel.sendMode === 'lsp' ? new VimDict() : ''));
}

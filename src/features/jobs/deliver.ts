// Hands a channel's messages to its callbacks and buffers.
import { runCallback } from '../../builtins/deferred.ts';
import { encodeJson } from '../../vimscript/functions/json.ts';
import { type Funcref, type Value, VimList } from '../../vimscript/values.ts';
import type { Channel } from './channel.ts';
import { obeyCommand } from './commands.ts';
import { idOf, type ChannelPart, isStructured } from './channel-part.ts';

/** After this long the user gets a turn, however many messages are left. */
const TURN_MS = 30;

/** `again` is called when there is more to do. */
export function serveChannel(channel: Channel, again: () => void): void {
  const end = performance.now() + TURN_MS;
  for (const inlet of channel.inlets) {
    while (deliverOne(channel, inlet)) if (performance.now() > end) return again();
  }
  for (const inlet of channel.inlets) if (inlet.hasEnded) inlet.isOpen = false;
  if (channel.inlets.every((inlet) => inlet.hasEnded)) finish(channel);
}

function finish(channel: Channel): void {
  const { closeCallback } = channel;
  channel.closeInput();
  channel.outlet.isOpen = false;
  channel.closeCallback = undefined;
  if (!closeCallback) return;
  runCallback(channel.editor, closeCallback, [channel]);
  if (!channel.neverDrops) for (const inlet of channel.inlets) inlet.discard();
}

/** A close callback may want to read what nobody else took. */
const keepsUnwanted = (channel: Channel): boolean => channel.neverDrops || channel.closeCallback !== undefined;

/** Says whether there was a message that could be dealt with. */
export function deliverOne(channel: Channel, inlet: ChannelPart): boolean {
  const callback = inlet.callback ?? channel.callback;
  return isStructured(inlet.mode) ? deliverValue(channel, inlet, callback) : deliverText(channel, inlet, callback);
}

function deliverText(channel: Channel, inlet: ChannelPart, usual: Funcref | undefined): boolean {
  const isWanted = usual ?? inlet.sink ?? inlet.requests[0];
  if (!inlet.hasText || (!isWanted && keepsUnwanted(channel))) return false;
  const callback = inlet.requests.shift()?.callback ?? usual;
  // With no callback to see each line, a buffer takes a flood at once, and not as an undo step for each line.
  const lines = [inlet.takeText()];
  if (!callback && inlet.isFlooded) while (inlet.hasText) lines.push(inlet.takeText());
  inlet.sink?.append(lines);
  if (callback) runCallback(channel.editor, callback, [channel, lines[0]]);
  return true;
}

function deliverValue(channel: Channel, inlet: ChannelPart, usual: Funcref | undefined): boolean {
  const requestFor = (message: Value): number => inlet.requests.findIndex(({ id }) => id === idOf(message));
  const isCommand = (message: Value): message is VimList =>
    message instanceof VimList && typeof message.items[0] === 'string';
  const isUnasked = (message: Value): boolean => inlet.mode === 'lsp' || (idOf(message) ?? 0) <= 0;
  const isWanted = (message: Value): boolean =>
    isCommand(message) ||
    requestFor(message) >= 0 ||
    usual !== undefined ||
    (inlet.sink !== undefined && isUnasked(message));
  const message = inlet.takeMessage(
    (each) => !inlet.awaited.has(idOf(each) ?? 0) && (isWanted(each) || !keepsUnwanted(channel)),
  );
  if (message === undefined) return false;
  const request = requestFor(message);
  const callback = request >= 0 ? inlet.requests.splice(request, 1)[0].callback : usual;
  const body = message instanceof VimList ? message.items[1] : message;
  if (request < 0 && isUnasked(message) && !isCommand(message))
    inlet.sink?.append([encodeJson(message, inlet.mode === 'js')]);
  if (isCommand(message)) obeyCommand(channel, message.items);
  else if (callback) runCallback(channel.editor, callback, [channel, body]);
  return true;
}

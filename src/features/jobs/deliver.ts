// Hands a channel's messages to its callbacks and buffers.
import { runCallback, runDeferred } from '../../builtins/deferred.ts';
import { encodeJson } from '../../vimscript/functions/json.ts';
import { type Funcref, type Value, VimList, isNumber, listOf } from '../../vimscript/values.ts';
import type { Channel } from './channel.ts';
import { idOf, type ChannelPart, isStructured } from './channel-part.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { withContext } from '../../editor/context.ts';

/** Errors would mess up the screen at a moment that the user did not choose, so they show only with 'verbose'. */
function quietly(editor: Editor, work: () => void): void {
  withContext(editor, editor.options.verbose < 3 ? { silentErrors: true } : {}, () => runDeferred(editor, work));
}

function answer(channel: Channel, id: Value | undefined, compute: () => Value): void {
  const encode = (result: Value): Bytes => `${encodeJson(listOf([id ?? 0, result]), channel.sendMode === 'js')}\n`;
  if (id !== undefined && !isNumber(id)) fail(E.channelIdMustBeNumber);
  let reply = encode('ERROR');
  quietly(channel.editor, () => {
    const result = compute();
    if (id !== undefined) reply = encode(result);
  });
  if (id !== undefined && channel.outlet.isOpen) channel.send(reply, 'eval');
}

function obeyCommand(channel: Channel, [name, arg, third, fourth]: readonly Value[]): void {
  const { editor } = channel;
  // This is how the other end shows an error on purpose.
  if (name === 'ex' && typeof arg === 'string' && arg.startsWith('echoerr')) return void editor.runEx(arg);
  quietly(editor, () => {
    if (typeof arg !== 'string') fail(E.channelCommandNeedsString);
    if (name === 'ex') editor.runEx(arg);
    else if (name === 'normal') editor.runKeys(arg);
    else if (name === 'redraw') editor.runEx(arg === '' ? 'redraw' : 'redraw!');
    else if (name === 'expr') answer(channel, third, () => editor.evaluate(arg));
    else if (name !== 'call') fail(E.receivedUnknownCommand(String(name)));
    else if (third instanceof VimList) answer(channel, fourth, () => editor.call(arg, third.items));
    else fail(E.callNeedsList);
  });
}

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

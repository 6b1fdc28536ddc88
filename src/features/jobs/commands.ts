// The commands that the other end of a JSON channel may give: ex, normal, redraw, expr and call.
import { runDeferred } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { encodeJson } from '../../vimscript/functions/json.ts';
import { isNumber, listOf, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Channel } from './channel.ts';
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

export function obeyCommand(channel: Channel, [name, arg, third, fourth]: readonly Value[]): void {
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

// `:wincmd` runs the row of a CTRL-W key, whichever part of the editor added it.
import type { Editor } from '../../editor/editor.ts';
import { checkMayLeave } from '../../workspace/enter.ts';
import { drive } from '../../modes/drive.ts';
import { findBinding } from '../../modes/normal/lookup.ts';
import { type Bytes, skipBlanks, trim } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { ctrl } from '../../base/keys.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

const COUNTS_WINDOWS = /^[wWxqco\x17\x18\x11\x03\x0f]/;

const COUNTS_BUFFERS = /^[\x1e^]/;

const keyCount = (arg: Bytes): number => (arg[0] === 'g' || arg[0] === ctrl('G') ? 2 : 1);

/** The key itself may be a bar or a double quote. */
function endOfKeys(rest: Bytes): number {
  const start = skipBlanks(rest);
  const end = skipBlanks(rest, start + keyCount(rest.slice(start)));
  return rest[end] === '|' || rest[end] === '\n' ? end : rest.length;
}

function wincmd({ arg, addresses, last }: CommandArguments, editor: Editor): void {
  const length = keyCount(arg);
  if (arg.length < length || !/^("|$)/.test(trim(arg.slice(length)))) fail(E.invalidArgument);
  const keys = ctrl('W') + (length === 2 ? `g${arg[1]}` : arg[0]);
  const binding = findBinding(editor, 'n', keys);
  if (binding?.kind !== 'key') return editor.errors.beep();
  const { row } = binding;
  if (row.leaves) checkMayLeave(editor, true);
  const count = addresses > 0 ? last : 0;
  const isNoWindow = COUNTS_WINDOWS.test(arg) && count > editor.tab.numberedWindows.length;
  const isNoBuffer = COUNTS_BUFFERS.test(arg) && count > editor.lastBufferNumber;
  if (isNoWindow || isNoBuffer) fail(E.invalidRange);
  const typing = row.run({
    editor,
    window: editor.window,
    keys,
    count,
    count1: count || 1,
    register: undefined,
    char: '',
    operator: undefined,
  });
  if (typing) drive(editor, typing);
}

export const WINCMD: Command = {
  name: 'winc[md]',
  help: 'Does what CTRL-W and the given key do.',
  range: 'anyWindow',
  arg: 'required',
  bar: endOfKeys,
  run: wincmd,
};

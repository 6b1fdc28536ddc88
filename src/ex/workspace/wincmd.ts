// `:wincmd` runs the row of a CTRL-W key, whichever part of the editor added it.
import type { Editor } from '../../editor/editor.ts';
import { checkMayLeave } from '../../editor/workspace/enter.ts';
import { drive } from '../../modes/drive.ts';
import { type NormalKey, NormalKeys } from '../../modes/normal/table.ts';
import { type Bytes, skipBlanks, trim } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { ctrl, parseKeys } from '../../text/keys.ts';
import type { Call, Command } from '../command.ts';

class WindowRows {
  readonly byKeys = new Map<Bytes, NormalKey>();

  constructor(editor: Editor) {
    for (const binding of editor.state.get(NormalKeys).bindings) {
      if (binding.kind !== 'key') continue;
      const ours = binding.row.keys.split(' ').filter((keys) => /^<C-w>/i.test(keys));
      for (const keys of ours) this.byKeys.set(parseKeys(keys), binding.row);
    }
  }
}

const keyCount = (arg: Bytes): number => (arg[0] === 'g' || arg[0] === ctrl('G') ? 2 : 1);

/** The key itself may be a bar or a double quote. */
function endOfKeys(rest: Bytes): number {
  const start = rest.search(/[^ \t\d]|$/);
  const end = skipBlanks(rest, start + keyCount(rest.slice(start)));
  return rest[end] === '|' || rest[end] === '\n' ? end : rest.length;
}

function wincmd({ arg, addresses, last }: Call, editor: Editor): void {
  const length = keyCount(arg);
  if (arg.length < length || !/^("|$)/.test(trim(arg.slice(length)))) fail('E474: Invalid argument');
  const keys = ctrl('W') + (length === 2 ? `g${arg[1]}` : arg[0]);
  const row = editor.state.get(WindowRows).byKeys.get(keys);
  if (!row) return editor.errors.beep();
  if (row.leaves) checkMayLeave(editor);
  const count = addresses > 0 ? last : 0;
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
  range: 'number',
  count: true,
  arg: 'required',
  bar: endOfKeys,
  run: wincmd,
};

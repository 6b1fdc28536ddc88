// The commands and functions about the terminal's own window.
import type { Editor } from '../../editor/editor.ts';
import { getOption, setOption } from '../../editor/options/set.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf } from '../../vimscript/values.ts';
import { E, fail } from '../../base/errors.ts';
import type { Command } from '../../interpreter/command.ts';

export const TERMINAL_WINDOW_COMMANDS: readonly Command[] = [
  {
    name: 'win[size]',
    help: "Set 'columns' and 'lines'.",
    arg: 'required',
    run({ arg }, editor) {
      const [, columns, lines] =
        /^(\d+)[ \t]+(\d+)$/.exec(arg) ??
        fail(/^\d/.test(arg) ? E.winsizeRequiresTwoNumberArguments : E.badArgument(arg));
      setOption(editor, 'columns', Number(columns));
      setOption(editor, 'lines', Number(lines));
    },
  },
  {
    name: 'winp[os]',
    help: 'Ask the terminal to move its window to X and Y.',
    arg: 'optional',
    run({ arg }, { host }) {
      if (arg === '') fail(E.noWindowPosition);
      const [, x, y] = /^(\d+)[ \t]+(\d+)$/.exec(arg) ?? fail(E.winposRequiresTwoNumberArguments);
      host.terminal?.send(`\x1b[3;${x};${y}t`);
    },
  },
  {
    name: 'fix[del]',
    help: 'Make the code of <Del> the one that <BS> does not have.',
    run: (_call, editor) => setOption(editor, 't_kD', getOption(editor, 't_kb') === '\x7f' ? '\b' : '\x7f'),
  },
];

/** tvim does not ask the terminal about its window or its abilities, so these give what Vim gives when there is no answer. */
export const TERMINAL_WINDOW_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'echoraw',
    signature: '(string: string): void',
    help: 'send control codes to the terminal',
    unsafe: true,
    run: ([codes], { host }) => host.terminal?.send(toText(codes)),
  },
  {
    name: 'getwinpos',
    signature: '(timeout?: number): list<number>',
    help: "the place of the terminal's window: unknown",
    run: () => listOf([-1, -1]),
  },
  {
    name: 'getwinposx',
    signature: '(): number',
    help: "the left edge of the terminal's window: unknown",
    run: () => -1,
  },
  {
    name: 'getwinposy',
    signature: '(): number',
    help: "the top edge of the terminal's window: unknown",
    run: () => -1,
  },
  {
    name: 'terminalprops',
    signature: '(): dict<string>',
    help: 'what the terminal has told of itself: "u", for unknown',
    run: () => dictOf({ cursor_style: 'u', cursor_blink_mode: 'u', underline_rgb: 'u', mouse: 'u', kitty: 'u' }),
  },
  { name: 'windowsversion', signature: '(): string', help: 'the version of MS-Windows: empty', run: () => '' },
];

// The commands that start the debugger. The rest is Vim script in runtime/autoload/tvim/debug/, read on first use.
import type { Editor } from '../../editor/editor.ts';
import { expandFileNames, expandSpecialWords, splitFileNames } from '../../files/expand.ts';
import { checkMayRun } from '../../files/shell.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { listOf } from '../../vimscript/values.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';

function start(editor: Editor, { bang }: CommandArguments, targets: Bytes, programArguments: Bytes): void {
  checkMayRun(editor);
  const names = expandFileNames(editor, expandSpecialWords(editor, targets));
  editor.call('tvim#debug#session#Start', [listOf(names), programArguments, Number(bang)]);
}

const SYNTAX = { extra: 'termdebug', bang: true, bar: 'included', leaves: true, complete: 'file' } as const;

const COMMANDS: readonly Command[] = [
  {
    ...SYNTAX,
    name: 'Termdebug',
    help: 'Debug a program in gdb; a core file or a process id may follow. With ! it runs at once.',
    arg: 'optional',
    run: (call, editor) => start(editor, call, call.arg, ''),
  },
  {
    ...SYNTAX,
    name: 'TermdebugCommand',
    help: 'Like :Termdebug, but what follows the program are its arguments.',
    arg: 'required',
    run(call, editor) {
      const [program] = splitFileNames(call.arg);
      start(editor, call, program, trimStart(call.arg.slice(program.length)));
    },
  },
];

export function installTermdebug(editor: Editor): void {
  addCommands(editor, COMMANDS);
}

import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { serveEvents } from '../../editor/events/events.ts';
import { autowriteAll } from '../../workspace/save.ts';
import { checkMayRun, Shell } from '../../files/shell.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { runVisibly, shellCommandOf, startShell } from './bang.ts';
import { filterLines } from './filter.ts';

function bang(call: CommandArguments, editor: Editor): void {
  const command = shellCommandOf(editor, call.arg, call.bang);
  if (call.addresses === 0) runVisibly(editor, command);
  else filterLines(editor, call, command);
}

function suspend(call: CommandArguments, editor: Editor): void {
  checkMayRun(editor);
  if (!call.bang) autowriteAll(editor);
  fire(editor, 'VimSuspend');
  editor.onPoll.emit();
  editor.host.terminal?.suspend();
  editor.state.get(Shell).onFinished.emit();
  editor.state.get(Shell).onUserCommand.emit();
  fire(editor, 'VimResume');
}

/** Timers and jobs go on meanwhile. */
export function sleep(editor: Editor, ms: number): void {
  serveEvents(editor, ms);
}

function sleepCommand({ arg, last, addresses }: CommandArguments, editor: Editor): void {
  if (arg !== '' && arg[0] !== 'm') fail(E.badArgument(arg));
  sleep(editor, (addresses > 0 ? last : 1) * (arg === '' ? 1000 : 1));
}

export const SYSTEM_COMMANDS: readonly Command[] = [
  {
    name: '!',
    help: 'Run a shell command; with a range, filter the lines through it.',
    range: 'line',
    bang: true,
    arg: 'optional',
    bar: 'included',
    complete: 'shellcmd',
    run: bang,
  },
  { name: 'sh[ell]', help: 'Start a shell, and come back when it exits.', run: (_call, editor) => startShell(editor) },
  { name: 'st[op]', help: 'Suspend the editor; with ! nothing is written first.', bang: true, run: suspend },
  { name: 'sus[pend]', help: 'The same as :stop.', bang: true, run: suspend },
  {
    name: 'sl[eep]',
    help: 'Wait for some seconds, or with "m" for milliseconds.',
    range: 'number',
    count: true,
    bang: true,
    arg: 'optional',
    run: sleepCommand,
  },
];

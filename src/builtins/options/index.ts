import { Autocommands } from '../../editor/events/autocommands.ts';
import { addCompletion } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { setOption } from '../../editor/options/set.ts';
import type { OptionScope } from '../../editor/options/watch.ts';
import { E, fail } from '../../base/errors.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { addOptionCompletions } from './completion.ts';
import { setEnvironmentDefaults } from './defaults.ts';
import { installOptionEffects } from './effects.ts';
import { announceOptions } from './events.ts';
import { installPaste } from './paste.ts';
import { runSet } from './set.ts';

function setCommand(name: string, scope: OptionScope, help: string): Command {
  return {
    name,
    help,
    bang: true,
    arg: 'optional',
    sandbox: true,
    complete: 'option',
    run: ({ arg, bang }, editor) => runSet(editor, arg, scope, bang),
  };
}

function setFileType({ arg }: CommandArguments, editor: Editor): void {
  const events = editor.state.get(Autocommands);
  if (events.didFileType) return;
  const isFallback = arg.startsWith('FALLBACK ');
  setOption(editor, 'filetype', arg.replace(/^FALLBACK /, ''), 'local');
  if (isFallback) events.didFileType = false;
}

const BEHAVIOURS = new Map([
  ['mswin', 'selection=exclusive selectmode=mouse,key mousemodel=popup keymodel=startsel,stopsel'],
  ['xterm', 'selection=inclusive selectmode= mousemodel=extend keymodel='],
]);

const COMMANDS: readonly Command[] = [
  {
    name: 'be[have]',
    help: 'make selecting work as in mswin or in xterm',
    arg: 'required',
    complete: 'behave',
    run: ({ arg }, editor) => runSet(editor, BEHAVIOURS.get(arg) ?? fail(E.badArgument(arg)), 'both'),
  },
  setCommand('se[t]', 'both', 'show or change options'),
  setCommand('setl[ocal]', 'local', "show or change options' values for this buffer or window"),
  setCommand('setg[lobal]', 'global', "show or change options' values for later buffers and windows"),
  {
    name: 'setf[iletype]',
    help: "set 'filetype', unless it was just detected",
    arg: 'required',
    complete: 'filetype',
    run: setFileType,
  },
];

export function installOptions(editor: Editor): void {
  setEnvironmentDefaults(editor);
  installOptionEffects(editor);
  announceOptions(editor);
  installPaste(editor);
  addCommands(editor, COMMANDS);
  addCompletion(editor, 'behave', () => [...BEHAVIOURS.keys()]);
  addOptionCompletions(editor);
}

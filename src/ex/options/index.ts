import { Autocommands } from '../../editor/autocommands.ts';
import { addCompletion } from '../../editor/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { ALL_OPTIONS, findOption } from '../../editor/options/catalog.ts';
import { getOption, setOption } from '../../editor/options/set.ts';
import type { OptionScope } from '../../editor/options/watch.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { addCommands, type Call, type Command } from '../command.ts';
import { setEnvironmentDefaults } from './defaults.ts';
import { installOptionEffects } from './effects.ts';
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

function setFileType({ arg }: Call, editor: Editor): void {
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
    run: ({ arg }, editor) => runSet(editor, BEHAVIOURS.get(arg) ?? fail(`E475: Invalid argument: ${arg}`), 'both'),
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

/** After `name=` the option's value is offered; otherwise the names that start with `lead`. */
function completeOption(editor: Editor, lead: Bytes, arg: Bytes): Bytes[] {
  const assigned = findOption(/(\w+)[-+^]?[=:]$/.exec(arg)?.[1] ?? '');
  if (assigned)
    return assigned.name === 'key' ? [] : [String(getOption(editor, assigned.name)).replace(/[ \t\\|"]/g, '\\$&')];
  const onlyFlags = /(^|\s)(no|inv)\w*$/.test(arg);
  const matches = ALL_OPTIONS.filter(({ name, short }) => name.startsWith(lead) || short.startsWith(lead));
  const names = matches.filter(({ initial }) => !onlyFlags || typeof initial === 'boolean').map(({ name }) => name);
  return [...(onlyFlags ? [] : ['all', 'termcap'].filter((word) => word.startsWith(lead))), ...names.sort()];
}

const optionLeadStart = (arg: Bytes): number => /^(.*[\s=:])?(no|inv)?/.exec(arg)?.[0].length ?? 0;

export function installOptions(editor: Editor): void {
  setEnvironmentDefaults(editor);
  installOptionEffects(editor);
  installPaste(editor);
  addCommands(editor, COMMANDS);
  addCompletion(editor, 'behave', () => [...BEHAVIOURS.keys()]);
  addCompletion(editor, 'option', (lead, arg) => completeOption(editor, lead, arg), {
    matched: true,
    ordered: true,
    leadStart: optionLeadStart,
  });
}

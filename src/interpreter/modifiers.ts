// `:silent`, `:vertical` and the other commands that go before a command.
import type { Editor } from '../editor/editor.ts';
import { type Modifiers, NO_MODIFIERS } from '../editor/modifiers.ts';
import { patternFor } from '../editor/patterns.ts';
import { E, fail } from '../base/errors.ts';
import { Commands, type ModifierCommand } from './command.ts';
import { resolveRange } from './range.ts';
import { Interpreter } from './script/interpreter.ts';
import { withContext } from '../editor/context.ts';
import type { ModifierSyntax } from '../vimscript/statements/tree.ts';

/** Gives what one modifier asks for, at the moment when its command runs. */
type Modification = () => Modifiers;

const PLAIN = { modifier: 'plain', complete: 'command' } as const;
const SILENT: Modifiers = { silent: 'messages' };
const SILENT_ERRORS: Modifiers = { silent: 'errors' };

const fixed = (name: string, help: string, modifiers: Modifiers): ModifierCommand => ({
  name,
  help,
  ...PLAIN,
  modify: () => modifiers,
});

function tab({ range }: ModifierSyntax, editor: Editor): Modifiers {
  const { last } = resolveRange(editor, range ?? [], 'tabs');
  return last < 0 || last > editor.tabs.length ? fail(E.invalidRange) : { tab: last };
}

const filter = ({ pattern, bang }: ModifierSyntax, editor: Editor): Modifiers => ({
  filter: (text) => patternFor(editor, pattern).test(text) !== bang,
});

export const MODIFIER_COMMANDS: readonly ModifierCommand[] = [
  fixed('abo[veleft]', 'Make a split open above or to the left', { split: 'aboveleft' }),
  fixed('lefta[bove]', 'Make a split open above or to the left', { split: 'aboveleft' }),
  fixed('bel[owright]', 'Make a split open below or to the right', { split: 'belowright' }),
  fixed('rightb[elow]', 'Make a split open below or to the right', { split: 'belowright' }),
  fixed('to[pleft]', 'Make a split open at the very top or far left', { split: 'topleft' }),
  fixed('bo[tright]', 'Make a split open at the very bottom or far right', { split: 'botright' }),
  fixed('vert[ical]', 'Make a command split or resize side by side', { vertical: true }),
  fixed('hor[izontal]', 'Make `:wincmd =` level only the widths', { horizontal: true }),
  fixed('bro[wse]', 'Let the user pick the file for a command', { browse: true }),
  fixed('conf[irm]', 'Ask what to do where a command would refuse', { confirm: true }),
  fixed('keepa[lt]', 'Keep the alternate file during a command', { keepalt: true }),
  fixed('keepj[umps]', 'Keep the jump list and change list during a command', { keepjumps: true }),
  fixed('kee[pmarks]', 'Keep marks in their lines while filtering', { keepmarks: true }),
  fixed('keepp[atterns]', 'Keep the last search pattern during a command', { keeppatterns: true }),
  fixed('loc[kmarks]', 'Leave marks at their line numbers during a command', { lockmarks: true }),
  fixed('noa[utocmd]', 'Run a command without autocommands', { noautocmd: true }),
  fixed('nos[wapfile]', 'Open a buffer without a journal', { noswapfile: true }),
  fixed('leg[acy]', 'Run a command as legacy script, as all commands are', {}),
  fixed('san[dbox]', 'Run a command that may change nothing outside its variables', { sandbox: true }),
  fixed('uns[ilent]', 'Show the messages of a command even under `:silent`', { unsilent: true }),
  {
    name: 'sil[ent]',
    help: 'Hide the messages of a command; with !, its errors too',
    bang: true,
    ...PLAIN,
    modify: ({ bang }) => (bang ? SILENT_ERRORS : SILENT),
  },
  { name: 'tab', help: 'Make a split open as a new tab page', range: 'tabs', ...PLAIN, modify: tab },
  {
    name: 'filt[er]',
    help: 'Show only the entries of a listing that match a pattern',
    bang: true,
    ...PLAIN,
    modifier: 'withPattern',
    modify: filter,
  },
  {
    name: 'verb[ose]',
    help: "Run a command with 'verbose' set to the count",
    range: 'number',
    ...PLAIN,
    modify: ({ range }, editor) => ({ verbose: range ? resolveRange(editor, range, 'number').last : 1 }),
  },
];

export function compileModifier(editor: Editor, syntax: ModifierSyntax): Modification {
  const row = editor.state.get(Commands).find(syntax.name);
  // `:hide` has the row of a command, which it is when nothing follows it.
  return row && 'modify' in row ? () => row.modify(syntax, editor) : () => ({ hide: true });
}

function combine(outer: Modifiers, modifications: readonly Modification[]): Modifiers {
  let all = outer;
  for (const modification of modifications) {
    const more = modification();
    if (all === NO_MODIFIERS) all = more;
    else all = all.silent === 'errors' ? { ...all, ...more, silent: 'errors' } : { ...all, ...more };
  }
  return all;
}

/** Unlike the others, these two also hold for the commands that the command runs in turn: they set an option. */
function withOptions<Result>(editor: Editor, { noautocmd, verbose: level }: Modifiers, work: () => Result): Result {
  const { options } = editor;
  const { eventignore, verbose } = options;
  const setVerbose = (value: number): void => {
    options.verbose = value;
    editor.state.get(Interpreter).noteObservers();
  };
  if (noautocmd) options.eventignore = 'all';
  if (level !== undefined) setVerbose(level);
  try {
    return work();
  } finally {
    if (noautocmd) options.eventignore = eventignore;
    if (level !== undefined) setVerbose(verbose);
  }
}

export function withModifiers<Result>(
  editor: Editor,
  modifications: readonly Modification[],
  work: () => Result,
): Result {
  const outer = editor.context;
  const modifiers = combine(outer.modifiers, modifications);
  const changes = {
    modifiers,
    silent: !modifiers.unsilent && (outer.silent || modifiers.silent !== undefined),
    silentErrors: outer.silentErrors || modifiers.silent === 'errors',
    sandbox: outer.sandbox || modifiers.sandbox === true,
  };
  const setsOptions = modifiers.noautocmd || modifiers.verbose !== undefined;
  return withContext(editor, changes, setsOptions ? () => withOptions(editor, modifiers, work) : work);
}

// The candidates of the kinds that belong to no other part of the editor.
import { addCompletion, type CompletionSource } from '../../../editor/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { isExtraOn } from '../../../editor/extras.ts';
import { glob, globInFolders } from '../../../editor/files/glob.ts';
import { isFolder, tailOf, withTilde } from '../../../editor/files/paths.ts';
import { readLines } from '../../../editor/files/read.ts';
import { Highlights } from '../../../editor/highlights.ts';
import { HISTORY_KINDS } from '../../../editor/history.ts';
import { Scripts } from '../../../editor/scripts.ts';
import { runProgram } from '../../../editor/shell.ts';
import { mappingsOf } from '../../../modes/mappings.ts';
import { arity } from '../../../script/builtin.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { ctrl, isSpecialKey, type Key, keyName, splitKeys } from '../../../text/keys.ts';
import { Commands } from '../../command.ts';
import { fullName } from '../../lookup.ts';
import type { UserFunction } from '../../script/function-table.ts';
import { Interpreter } from '../../script/interpreter.ts';
import { isUnsupported } from '../../script/unsupported.ts';
import { commandTables } from '../../user-commands/table.ts';
import { MAP_ARGUMENTS } from '../map-commands.ts';
import { modesOf } from '../map-notation.ts';

const userCommands = (editor: Editor): Bytes[] => commandTables(editor).flatMap((table) => [...table.keys()]);

const userFunctions = (editor: Editor): UserFunction[] =>
  [...editor.state.get(Interpreter).functions.byName.values()].filter(({ name }) => !/^(\d|<lambda>)/.test(name));

/** A name ends in "(", or in "()" when the function takes no arguments. */
function functions(editor: Editor, lead: Bytes): Bytes[] {
  const builtins = [...editor.functions.values()].map((row) => row.name + (arity(row)[1] === 0 ? '()' : '('));
  const own = userFunctions(editor).map(({ name, definition: { parameters, isVariadic } }) => {
    const scope = lead.startsWith('g:') && name[0] !== '<' ? 'g:' : '';
    return scope + name + (parameters.length > 0 || isVariadic ? '(' : '()');
  });
  return [...builtins, ...own];
}

const commandNames = (editor: Editor): Bytes[] => [
  ...editor.state
    .get(Commands)
    .rows.filter((row) => !isUnsupported(row) && (!row.extra || isExtraOn(editor, row.extra)))
    .map(fullName),
  ...userCommands(editor),
];

/** Each of these commands takes its own words where a group's name may also stand. */
function highlightNames(editor: Editor, lead: Bytes, arg: Bytes, command: string): Bytes[] {
  const groups = editor.state
    .get(Highlights)
    .groups.filter(({ isCleared }) => !isCleared)
    .map(({ name }) => name);
  if (command === 'match' || command === 'echohl') return [...groups, 'none'];
  if (command !== 'highlight' || !/^(def\w*\s+)?\S*$/.test(arg)) return groups;
  return [...groups, 'link', 'clear', ...(arg === lead ? ['default'] : [])];
}

const BREAKPOINT_WORDS: Readonly<Record<string, Bytes[]>> = {
  breakdel: ['file', 'func', 'here'],
  profdel: ['file', 'func'],
};

function locales(editor: Editor, lead: Bytes, arg: Bytes, command: string): Bytes[] {
  const { output } = runProgram(editor, { argv: ['locale', '-a'], capture: 'output' });
  const categories = command === 'language' && arg === lead ? ['collate', 'ctype', 'messages', 'time'] : [];
  return [...categories, ...output.split('\n').filter(Boolean)];
}

function variables({ variables: global, buffer, window, tab, vimVariables }: Editor, lead: Bytes): Bytes[] {
  const scopes = { 'b:': buffer.variables, 'w:': window.variables, 't:': tab.variables, 'v:': vimVariables };
  const all = Object.entries({ [lead.startsWith('g:') ? 'g:' : '']: global, ...scopes });
  return all.flatMap(([prefix, scope]) => scope.keys().map((name) => prefix + name));
}

/** What `:map` would take for the start of a key's name, or for the end of the keys, gets a CTRL-V. */
const asTyped = (key: Key): Bytes =>
  isSpecialKey(key) ? keyName(key) : /^[ \t\n\x16<]$/.test(key) ? ctrl('V') + key : key;

function mappings(editor: Editor, arg: Bytes, command: string): Bytes[] {
  const isAbbreviation = command.includes('abbrev');
  const letter = /^(map|noremap|unmap|abbreviate|noreabbrev|unabbreviate|)$/.test(command) ? ' ' : command[0];
  const modes = modesOf(letter === ' ' && isAbbreviation ? '!' : letter);
  const table = mappingsOf(arg.includes('<buffer>') ? editor.buffer : editor);
  const defined = table.list(isAbbreviation).filter((mapping) => mapping.modes & modes);
  const flags = MAP_ARGUMENTS.filter((flag) => flag !== '<buffer>' || !arg.includes(flag));
  return [...flags, ...defined.map(({ fullLhs }) => splitKeys(fullLhs).map(asTyped).join(''))];
}

const syntaxNames = (editor: Editor): Bytes[] =>
  globInFolders(editor, editor.options.runtimepath, 'syntax/*.vim').map((path) =>
    tailOf(path).slice(0, -'.vim'.length),
  );

function runtimeFiles(editor: Editor, lead: Bytes): Bytes[] {
  const folder = lead.slice(0, lead.lastIndexOf('/') + 1);
  const paths = globInFolders(editor, editor.options.runtimepath, `${lead}*`);
  const names = paths.map((path) => folder + tailOf(path) + (isFolder(editor, path) ? '/' : ''));
  return [
    ...names.filter((name) => /(\/|\.vim)$/.test(name)),
    ...['ALL', 'OPT', 'PACK', 'START'].filter((word) => word.startsWith(lead)),
  ];
}

function programs(editor: Editor, lead: Bytes): Bytes[] {
  const isRunnable = (path: Bytes): boolean => editor.call('executable', [path]) === 1;
  const here = glob(editor, `${lead}*`, { marksFolders: true });
  const folders = here.filter((path) => path.endsWith('/'));
  if (lead.includes('/')) return here.filter((path) => path.endsWith('/') || isRunnable(path));
  const path = (editor.host.env.get('PATH') ?? '').replaceAll(':', ',');
  return [...new Set(globInFolders(editor, path, `${lead}*`).filter(isRunnable).map(tailOf)), ...folders];
}

export function addCompletionSources(editor: Editor): void {
  const names: Record<string, CompletionSource> = {
    command: () => commandNames(editor),
    user_command: () => userCommands(editor),
    user_func: () => userFunctions(editor).map(({ name }) => name),
    function: (lead) => functions(editor, lead),
    var: (lead) => variables(editor, lead),
    expression: (lead) => [...functions(editor, lead), ...variables(editor, lead)],
    mapping: (_, arg, command) => mappings(editor, arg, command),
    syntax: () => syntaxNames(editor),
    packadd: () => globInFolders(editor, editor.options.packpath, 'pack/*/opt/*').map(tailOf),
  };
  const words: Record<string, CompletionSource> = {
    breakpoint: (_lead, _arg, command) => BREAKPOINT_WORDS[command] ?? ['expr', 'file', 'func', 'here'],
    environment: () => [...editor.host.env.keys(), 'VIM', 'VIMRUNTIME'],
    highlight: (lead, arg, command) => highlightNames(editor, lead, arg, command),
    history: () => [...HISTORY_KINDS, ...':=@>?/', 'all'],
    locale: (lead, arg, command) => locales(editor, lead, arg, command),
    mapclear: () => ['<buffer>'],
    profile: () => ['continue', 'dump', 'file', 'func', 'pause', 'start', 'stop'],
    user: () => (readLines(editor, '/etc/passwd') ?? []).map((line) => line.split(':')[0]),
  };
  for (const [kind, source] of Object.entries(names)) addCompletion(editor, kind, source);
  for (const [kind, source] of Object.entries(words)) addCompletion(editor, kind, source, { ignoresCase: true });
  addCompletion(editor, 'runtime', (lead) => runtimeFiles(editor, lead), { matched: true });
  addCompletion(editor, 'shellcmd', (lead) => programs(editor, lead), { matched: true, ordered: true });
  const scripts = (): Bytes[] => editor.state.get(Scripts).all.map(({ path }) => withTilde(editor, path));
  addCompletion(editor, 'scriptnames', scripts, { ordered: true, ignoresCase: true });
}

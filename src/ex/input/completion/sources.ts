// The candidates of the kinds that belong to no other part of the editor.
import { addCompletion, type CompletionSource } from '../../../editor/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { glob, globInFolders } from '../../../editor/files/glob.ts';
import { isFolder, tailOf, withTilde } from '../../../editor/files/paths.ts';
import { readLines } from '../../../editor/files/read.ts';
import { HISTORY_KINDS } from '../../../editor/history.ts';
import { Scripts } from '../../../editor/scripts.ts';
import { mappingsOf } from '../../../modes/mappings.ts';
import { arity } from '../../../script/builtin.ts';
import type { Bytes } from '../../../text/bytes.ts';
import { Commands } from '../../command.ts';
import { fullName } from '../../lookup.ts';
import { Interpreter } from '../../script/interpreter.ts';
import { isUnsupported } from '../../script/unsupported.ts';
import { commandTables } from '../../user-commands/table.ts';
import { MAP_ARGUMENTS } from '../map-commands.ts';
import { modesOf, spelledKeys } from '../map-notation.ts';

const userCommands = (editor: Editor): Bytes[] => commandTables(editor).flatMap((table) => [...table.keys()]);

/** A name ends in "(", or in "()" when the function takes no arguments. */
function functions(editor: Editor): Bytes[] {
  const builtins = [...editor.functions.values()].map((row) => row.name + (arity(row)[1] === 0 ? '()' : '('));
  const own = [...editor.state.get(Interpreter).functions.byName.values()]
    .filter(({ name }) => !/^(\d|<lambda>)/.test(name))
    .map(({ name, definition }) => name + (definition.parameters.length > 0 || definition.isVariadic ? '(' : '()'));
  return [...builtins, ...own];
}

function variables({ variables: global, buffer, window, tab, vimVariables }: Editor, lead: Bytes): Bytes[] {
  const scopes = { 'b:': buffer.variables, 'w:': window.variables, 't:': tab.variables, 'v:': vimVariables };
  const all = Object.entries({ [lead.startsWith('g:') ? 'g:' : '']: global, ...scopes });
  return all.flatMap(([prefix, scope]) => scope.keys().map((name) => prefix + name));
}

function mappings(editor: Editor, arg: Bytes, command: string): Bytes[] {
  const isAbbreviation = command.includes('abbrev');
  const letter = /^(map|noremap|unmap|abbreviate|noreabbrev|unabbreviate|)$/.test(command) ? ' ' : command[0];
  const modes = modesOf(letter === ' ' && isAbbreviation ? '!' : letter);
  const table = mappingsOf(arg.includes('<buffer>') ? editor.buffer : editor);
  const defined = table.list(isAbbreviation).filter((mapping) => mapping.modes & modes);
  const flags = MAP_ARGUMENTS.filter((flag) => flag !== '<buffer>' || !arg.includes(flag));
  return [...flags, ...defined.map(({ fullLhs }) => spelledKeys(fullLhs, 'all').join(''))];
}

/** The names of the scripts in some folders of 'runtimepath', and of optional packages. */
function runtimeNames(editor: Editor, folders: readonly string[], inPackages = false): Bytes[] {
  const { runtimepath, packpath } = editor.options;
  const paths = folders.flatMap((folder) => [
    ...globInFolders(editor, runtimepath, `${folder}/*.vim`),
    ...(inPackages ? globInFolders(editor, packpath, `pack/*/*/*/${folder}/*.vim`) : []),
  ]);
  return paths.map((path) => tailOf(path).slice(0, -'.vim'.length));
}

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
  const folders = glob(editor, `${lead}*`)
    .filter((path) => isFolder(editor, path))
    .map((path) => `${path}/`);
  if (lead.includes('/')) return [...folders, ...glob(editor, `${lead}*`).filter(isRunnable)];
  const path = (editor.host.env.get('PATH') ?? '').replaceAll(':', ',');
  return [...folders, ...globInFolders(editor, path, `${lead}*`).filter(isRunnable).map(tailOf)];
}

export function addCompletionSources(editor: Editor): void {
  const sources: Record<string, CompletionSource> = {
    user_command: () => userCommands(editor),
    function: (_lead, _arg, command) =>
      functions(editor).map((name) => (command.endsWith('function') ? name.replace(/\(\)?$/, '') : name)),
    var: (lead) => variables(editor, lead),
    expression: (lead) => [...functions(editor), ...variables(editor, lead)],
    mapping: (_, arg, command) => mappings(editor, arg, command),
    mapclear: () => ['<buffer>'],
    history: () => [...HISTORY_KINDS, ...':=@>?/', 'all'],
    environment: () => [...editor.host.env.keys()],
    behave: () => ['mswin', 'xterm'],
    user: () => (readLines(editor, '/etc/passwd') ?? []).map((line) => line.split(':')[0]),
    messages: () => ['clear'],
    color: () => runtimeNames(editor, ['colors'], true),
    compiler: () => runtimeNames(editor, ['compiler']),
    syntax: () => runtimeNames(editor, ['syntax']),
    filetype: () => runtimeNames(editor, ['syntax', 'indent', 'ftplugin']),
    packadd: () => globInFolders(editor, editor.options.packpath, 'pack/*/opt/*').map(tailOf),
  };
  for (const [kind, source] of Object.entries(sources)) addCompletion(editor, kind, source);
  const builtins = (): Bytes[] =>
    editor.state
      .get(Commands)
      .rows.filter((row) => !isUnsupported(row))
      .map(fullName);
  addCompletion(editor, 'command', () => [...builtins(), ...userCommands(editor)]);
  addCompletion(editor, 'runtime', (lead) => runtimeFiles(editor, lead), { matched: true });
  addCompletion(editor, 'shellcmd', (lead) => programs(editor, lead), { matched: true });
  const scripts = (): Bytes[] => editor.state.get(Scripts).all.map(({ path }) => withTilde(editor, path));
  addCompletion(editor, 'scriptnames', (lead) => scripts().filter((path) => path.includes(lead)), {
    matched: true,
    ordered: true,
  });
}

// The candidates for what scripts define: commands, functions, variables and mappings.
import { addCompletion } from '../../../interpreter/completions.ts';
import type { Editor } from '../../../editor/editor.ts';
import { isExtraOn } from '../../../editor/extras.ts';
import { mappingsOf } from '../../../modes/mappings.ts';
import { signatureOf } from '../../../vimscript/signature.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { ctrl, isSpecialKey, type Key, keyName, splitKeys } from '../../../base/keys.ts';
import { Commands } from '../../../interpreter/command.ts';
import type { UserFunction } from '../../../interpreter/script/function-table.ts';
import { Interpreter } from '../../../interpreter/script/interpreter.ts';
import { isUnsupported } from '../../../interpreter/script/unsupported.ts';
import { commandTables } from '../../../interpreter/user-commands/table.ts';
import { MAP_ARGUMENTS } from '../map-commands.ts';
import { modesOf } from '../../../modes/map-notation.ts';
import { fullName } from '../../../vimscript/statements/command-syntax.ts';

const userCommands = (editor: Editor): Bytes[] => commandTables(editor).flatMap((table) => [...table.keys()]);

const userFunctions = (editor: Editor): UserFunction[] =>
  [...editor.state.get(Interpreter).functions.byName.values()].filter(({ name }) => !/^(\d|<lambda>)/.test(name));

/** A name ends in "(", or in "()" when the function takes no arguments. */
function functions(editor: Editor, lead: Bytes): Bytes[] {
  const builtins = [...editor.functions.values()].map((row) => row.name + (signatureOf(row).max === 0 ? '()' : '('));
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

export function addDefinedNames(editor: Editor): void {
  addCompletion(editor, 'command', () => commandNames(editor));
  addCompletion(editor, 'user_command', () => userCommands(editor));
  addCompletion(editor, 'user_func', () => userFunctions(editor).map(({ name }) => name));
  addCompletion(editor, 'function', (lead) => functions(editor, lead));
  addCompletion(editor, 'var', (lead) => variables(editor, lead));
  addCompletion(editor, 'expression', (lead) => [...functions(editor, lead), ...variables(editor, lead)]);
  addCompletion(editor, 'mapping', (_, arg, command) => mappings(editor, arg, command));
}

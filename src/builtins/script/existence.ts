// The functions that ask what there is.
import { findEvent } from '../../editor/events/autocommand-events.ts';
import type { Editor } from '../../editor/editor.ts';
import { environmentValue } from '../../editor/files/paths.ts';
import { findOption, isUnsetKeyCode } from '../../editor/options/set.ts';
import { patternFor } from '../../editor/patterns.ts';
import { type Script, Scripts } from '../../editor/scripts.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { entryLock, itemLock, lockOf } from '../../vimscript/locks.ts';
import { parseName, parseSuffixes } from '../../vimscript/parse-expression.ts';
import { parseAssignable } from '../../vimscript/parse-target.ts';
import { Reader } from '../../vimscript/reader.ts';
import { missingKey } from '../../vimscript/subscript.ts';
import { Funcref, listOf, UNLOCKED, type Value } from '../../vimscript/values.ts';
import { type Bytes, trim, trimEnd } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { findCommand } from '../../interpreter/lookup.ts';
import { parseRange } from '../../vimscript/statements/range.ts';
import { matchUserCommands } from '../../interpreter/user-commands/table.ts';
import { autocommandExists } from '../workspace/autocommands/define.ts';
import { compileName, compileOperand } from '../../interpreter/script/compile.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { compileSpot } from '../../interpreter/script/lvalue.ts';
import { readVariable } from '../../interpreter/script/variables.ts';
import { isOmittedFeature, isOmittedFunction, isUnsupported } from '../../interpreter/script/unsupported.ts';
import { fullName, readCommandName } from '../../vimscript/statements/command-syntax.ts';

/** The Vim that we match is 9.0 with all patches up to this one, and a few later ones. */
const RELEASE = 900;
const LAST_PATCH = 1378;
const LATER_PATCHES = [1499, 1532, 1848, 1858, 1873, 1969, 2142];
/** These depend on the surroundings. */
const PASSING_FEATURES = ['clipboard_working', 'linux', 'ttyin', 'ttyout'];
const PLAIN_NAME = /^(?:[abglstvw]:)?[\w#]*$/;

/** The value of a variable, with any subscripts; undefined when there is none. */
function quietValue(editor: Editor, text: Bytes): Value | undefined {
  const { frame } = editor.state.get(Interpreter);
  if (PLAIN_NAME.test(text)) return text === '' ? undefined : readVariable(frame, text, false);
  try {
    const reader = new Reader(text);
    const name = compileName(frame.scope, parseName(reader))(frame);
    const suffixes = parseSuffixes(reader, false);
    if (!name || reader.skipBlanks().rest || readVariable(frame, name, false) === undefined) return undefined;
    return compileOperand(frame.scope, { prefixes: '', base: { kind: 'variable', name }, suffixes })(frame);
  } catch (thrown) {
    if (thrown instanceof VimError) return undefined;
    throw thrown;
  }
}

function functionExists(editor: Editor, text: Bytes): boolean {
  const { functions, frame } = editor.state.get(Interpreter);
  const given = trim(text.replace(/\(.*/s, ''));
  const written = given.includes('{') ? compileName(frame.scope, parseName(new Reader(trim(text))))(frame) : given;
  const held = editor.functions.has(written) ? undefined : quietValue(editor, written);
  const name = held instanceof Funcref ? held.name : written;
  if (editor.origin.scriptId <= 0 && /^(?:s:|<SID>)/i.test(name)) return false;
  return (
    editor.functions.has(name) ||
    (held instanceof Funcref && held.target !== undefined) ||
    functions.find(functions.fullName(name)) !== undefined
  );
}

/** 2 for a full name, 1 for a short form, 3 when that is ambiguous. */
function commandExists(editor: Editor, text: Bytes): number {
  const reader = new Reader(text.replace(/^[23](?=mat)/, ''));
  const name = readCommandName(reader);
  if (!name || reader.skipBlanks().rest) return 0;
  const row = findCommand(editor, name);
  if (row && (isUnsupported(row) || row.name === 'def')) return 0;
  const names = row ? [fullName(row)] : matchUserCommands(editor, name).map((command) => command.name);
  return names.length === 0 ? 0 : names.length > 1 ? 3 : names[0] === name ? 2 : 1;
}

function exists([given]: Value[], editor: Editor): boolean | number {
  const text = toText(given);
  const rest = text.slice(1);
  switch (text[0]) {
    case '$':
      return environmentValue(editor, rest.replace(/^\{(\w+)\}$/, '$1')) !== undefined;
    case '&':
    case '+': {
      const option = findOption(trimEnd(rest).replace(/^[gl]:/, ''));
      return option !== undefined && !isUnsetKeyCode(editor, option) && (text[0] === '&' || option.home !== 'inert');
    }
    case '*':
      return functionExists(editor, rest);
    case '?':
      return editor.functions.has(rest) || isOmittedFunction(rest);
    case ':':
      return commandExists(editor, rest);
    case '#':
      return rest[0] === '#' ? findEvent(rest.slice(1)) !== undefined : autocommandExists(editor, rest);
  }
  return quietValue(editor, text) !== undefined;
}

/** For `patch-9.0.123` and `patch123`. */
function hasPatch(name: Bytes): boolean {
  const [, major, minor, number] = /^patch(?:-([1-9]\d*)\.(\d)\.)?(\d+)/.exec(name) ?? [];
  const release = major ? Number(major) * 100 + Number(minor) : RELEASE;
  if (release !== RELEASE) return release < RELEASE;
  return Number(number) <= LAST_PATCH || LATER_PATCHES.includes(Number(number));
}

function has([given, asksIfKnown]: Value[], editor: Editor): boolean {
  const name = toText(given).toLowerCase();
  if (name.startsWith('patch')) return toBool(asksIfKnown) || hasPatch(name);
  if (name === 'vim_starting') return toBool(asksIfKnown) || editor.isStarting;
  const test = editor.featureTests.get(name);
  if (test) return toBool(asksIfKnown) || test();
  if (PASSING_FEATURES.includes(name) && toBool(asksIfKnown)) return true;
  return editor.features.has(name) || (toBool(asksIfKnown) && isOmittedFeature(name));
}

function isLocked([given]: Value[], editor: Editor): number {
  const { frame } = editor.state.get(Interpreter);
  const reader = new Reader(toText(given));
  const place = parseAssignable(reader) ?? fail(E.badArgument(reader.text));
  if (reader.rest) fail(E.trailingText(reader.rest));
  const spot = compileSpot(frame.scope, place)(frame);
  if (spot.kind === 'nowhere') return -1;
  if (spot.kind !== 'entry' && spot.isSlice) fail(E.rangeNotAllowed);
  if (spot.kind === 'bytes') return Number(spot.container.lock !== UNLOCKED);
  if (spot.kind === 'items')
    return Number((itemLock(spot.container, spot.first) || lockOf(spot.container.items[spot.first])) !== UNLOCKED);
  const value = spot.dict.get(spot.key);
  if (value === undefined) return place.path.length > 0 ? missingKey(spot.key) : -1;
  return Number((entryLock(spot.dict, spot.key) || lockOf(value)) !== UNLOCKED);
}

function fullCommand([given, asksForVim9]: Value[], editor: Editor): Bytes {
  if (toBool(asksForVim9)) fail(E.noVim9);
  const reader = new Reader(toText(given).replace(/^:+/, ''));
  parseRange(reader, true);
  const name = readCommandName(reader.skipBlanks());
  const row = name ? findCommand(editor, name) : undefined;
  const users = name ? matchUserCommands(editor, name) : [];
  return row ? fullName(row) : users.length === 1 ? users[0].name : '';
}

function describeScript(editor: Editor, { id, path, version, variables }: Script, isDetailed: boolean): VimDict {
  const info = dictOf({ sid: id, name: path, version, sourced: 0, autoload: false });
  if (!isDetailed) return info;
  const functions = [...editor.state.get(Interpreter).functions.byName.values()];
  info.set('variables', dictOf(Object.fromEntries(variables.entries())));
  info.set('functions', listOf(functions.filter(({ origin }) => origin.scriptId === id).map(({ name }) => name)));
  return info;
}

function scriptInfo([given = new VimDict()]: Value[], editor: Editor): Value {
  const options = needDict(given, 1);
  const sid = options.get('sid');
  const id = toInt(sid ?? 0);
  if (sid !== undefined && id <= 0) fail(E.invalidValueFor(`sid: ${toText(sid)}`));
  const pattern = patternFor(editor, toText(options.get('name') ?? ''));
  const chosen = editor.state
    .get(Scripts)
    .all.filter((script) => (id > 0 ? script.id === id : pattern.test(script.path)));
  return listOf(chosen.map((script) => describeScript(editor, script, id > 0)));
}

export const EXISTENCE_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'exists',
    signature: '(expr: string): number',
    help: 'whether there is such a variable, option, function, command or autocommand',
    run: (args, editor) => Number(exists(args, editor)),
  },
  {
    name: 'has',
    signature: '(feature: string, check?: bool): number',
    help: 'whether a feature is there',
    method: 0,
    run: (args, editor) => Number(has(args, editor)),
  },
  {
    name: 'islocked',
    signature: '(name: string): number',
    help: 'whether a variable is locked; -1 when there is none',
    onError: -1,
    run: isLocked,
  },
  {
    name: 'fullcommand',
    signature: '(name: string, vim9?: bool): string',
    help: 'the full name of a command',
    onError: '',
    run: fullCommand,
  },
  {
    name: 'getscriptinfo',
    signature: '(options?: dict): list<dict>',
    help: 'the scripts that were sourced',
    onError: () => listOf([]),
    run: scriptInfo,
  },
];

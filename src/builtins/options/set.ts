// The argument of `:set`, `:setlocal` and `:setglobal`.
import { withoutEvents } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { ALL_OPTIONS, findOption, isKeyCode, type Option } from '../../editor/options/catalog.ts';
import type { OptionValue } from '../../editor/options/row.ts';
import { defaultOf, getOption, needOption, setOption } from '../../editor/options/set.ts';
import { unsetValue } from '../../editor/options/store.ts';
import type { OptionScope } from '../../editor/options/watch.ts';
import { ErrorSeries, messagesOf } from '../../vimscript/failure.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { combineNumber, combineText, type SetOperator } from './combine.ts';
import { listOptions, listTerminalCodes, showOption } from './listing.ts';

/** Blanks may come before the operator, and a backslash keeps one in the value. */
const SETTING =
  /(no(?!vice)|inv)?(<[^>]+>|t_[^]{2}|\w*)([ \t]*(?=[-+^]?=|[?!&<:]))?([-+^]=|&vim?|[=:?!&<])?((?:\\[^]?|[^ \t\\])*)/y;

/** These keep their values on `:set all&`. */
const NEVER_RESET = [
  'columns',
  'lines',
  'key',
  'term',
  'ttymouse',
  'ttytype',
  'encoding',
  'cryptmethod',
  'modified',
  'compatible',
  'scroll',
];

interface Setting {
  readonly prefix: string;
  readonly option: Option;
  readonly operator: string;
  readonly text: Bytes;
}

export function runSet(editor: Editor, arg: Bytes, scope: OptionScope, onePerLine = false): void {
  if (arg === '') return listOptions(editor, scope, 'changed', onePerLine);
  for (let at = skipBlanks(arg); at < arg.length;) {
    SETTING.lastIndex = at;
    const [whole, prefix = '', name, , operator = '', text] = SETTING.exec(arg) as RegExpExecArray;
    at = skipBlanks(arg, at + whole.length);
    if (whole === 'all') listOptions(editor, scope, 'all', onePerLine);
    else if (whole === 'all&') withoutEvents(editor, ['OptionSet'], () => resetAll(editor, scope));
    else if (whole === 'termcap') listTerminalCodes(editor);
    else {
      const option = findOption(name) ?? fail(`${whole[0] === '<' ? E.invalidArgument : E.unknownOption}: ${whole}`);
      namingSetting(whole, () => runSetting(editor, { prefix, option, operator, text }, scope));
    }
  }
}

function namingSetting(setting: Bytes, work: () => void): void {
  try {
    work();
  } catch (thrown) {
    if (!(thrown instanceof VimError)) throw thrown;
    // An error that names its own subject stays as it is.
    throw new ErrorSeries(
      messagesOf(thrown).map((text) => (/^E\d+: [^:]*$/.test(text) ? `${text}: ${setting}` : text)),
    );
  }
}

function runSetting(editor: Editor, setting: Setting, scope: OptionScope): void {
  const { prefix, option, operator, text } = setting;
  if (option.traits.secure && editor.context.sandbox) fail(E.notAllowedInSandbox);
  const isFlag = typeof option.initial === 'boolean';
  const assigns = operator.endsWith('=') || operator === ':';
  if (text !== '' && !assigns) fail(E.trailingCharacters);
  if (operator === '?' || (!isFlag && prefix === '' && (operator === '' || operator === '!'))) {
    showOption(editor, option, scope);
    return operator === '!' ? fail(E.trailingCharacters) : undefined;
  }
  if (isFlag ? assigns : prefix !== '') fail(E.invalidArgument);
  setOption(editor, option.name, newValue(editor, setting, scope), scope);
}

/** Which value `+=` and its kin start from. `:set` drops the local text of a global-local option, so not from that. */
function scopeOfOldValue({ initial, traits }: Option, scope: OptionScope): OptionScope {
  if (typeof initial === 'number' || scope === 'global') return scope;
  return typeof initial === 'string' && traits.globalLocal && scope === 'both' ? 'global' : 'both';
}

function newValue(editor: Editor, { prefix, option, operator, text }: Setting, scope: OptionScope): OptionValue {
  if (operator === '&' && isKeyCode(option) && option.initial === '') fail(E.notFoundInTermcap);
  if (operator.startsWith('&')) return defaultOf(editor, option, operator === '&' ? undefined : operator === '&vi');
  if (operator === '<') {
    // `:setlocal` copies the global value, but for these it drops the local one.
    const drops = scope === 'local' && ['undolevels', 'autoread', 'scrolloff', 'sidescrolloff'].includes(option.name);
    return drops ? unsetValue(option) : getOption(editor, option.name, 'global');
  }
  const old = getOption(editor, option.name, scopeOfOldValue(option, scope));
  if (typeof old === 'boolean') return operator === '!' || prefix === 'inv' ? !old : prefix !== 'no';
  const operation = (operator.length === 2 ? operator[0] : '=') as SetOperator;
  return typeof old === 'number'
    ? combineNumber(option, old, operation, text)
    : combineText(editor, option, old, operation, text);
}

function resetAll(editor: Editor, scope: OptionScope): void {
  // 'fileformat' and 'fileencoding' cannot change while 'modifiable' is off.
  for (const option of [needOption('modifiable'), ...ALL_OPTIONS]) {
    const initial = defaultOf(editor, option);
    const differs =
      getOption(editor, option.name, scope) !== initial || getOption(editor, option.name, 'global') !== initial;
    if (differs && !NEVER_RESET.includes(option.name)) setOption(editor, option.name, initial, scope);
  }
}

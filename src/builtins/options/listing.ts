// Showing options.
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { ALL_OPTIONS, findOption, isKeyCode, type Option } from '../../editor/options/catalog.ts';
import { keyFromNumber } from '../../editor/options/key-number.ts';
import { defaultOf, getOption, isUnsetKeyCode, optionAsValue } from '../../editor/options/set.ts';
import { isLocal, originOf, StoredOptions } from '../../editor/options/store.ts';
import type { OptionScope } from '../../editor/options/watch.ts';
import { describeOrigin } from '../../editor/scripts.ts';
import { toText } from '../../vimscript/convert.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { isSpecialKey, keyName, parseKeys, splitKeys } from '../../base/keys.ts';

const COLUMN_WIDTH = 20;
const GAP = 3;
const KEY_CODE_COLUMN = 17;
const TITLES = {
  both: '--- Options ---',
  global: '--- Global option values ---',
  local: '--- Local option values ---',
};

export function valueText(editor: Editor, { name, traits }: Option, scope: OptionScope): Bytes {
  const value = optionAsValue(editor, name, scope);
  if (typeof value === 'number' && name.startsWith('wildchar') && value !== 0) {
    const key = keyFromNumber(value);
    return keyName(key).startsWith('<C-') && !isSpecialKey(key) ? key : keyName(key);
  }
  if (name === 'pastetoggle') return splitKeys(toText(value)).map(keyName).join('');
  return traits.path ? toText(value).replace(/[^, ]+/g, (part) => withTilde(editor, part)) : toText(value);
}

function describeKeyCode(editor: Editor, { name }: Option): Bytes {
  const key = name[0] === '<' ? name : keyName(parseKeys(`<${name}>`));
  const head = `${name[0] === '<' ? '    ' : name} ${key.startsWith('<t_') ? '' : key} `;
  return head.padEnd(KEY_CODE_COLUMN) + editor.messages.printable(String(getOption(editor, name)));
}

function describe(editor: Editor, option: Option, scope: OptionScope): Bytes {
  if (isKeyCode(option)) return describeKeyCode(editor, option);
  if (typeof option.initial !== 'boolean')
    return `  ${option.name}=${editor.messages.printable(valueText(editor, option, scope))}`;
  const value = getOption(editor, option.name, scope);
  return (value === -1 ? '--' : value ? '  ' : 'no') + option.name;
}

function printRow(editor: Editor, text: Bytes): void {
  if (editor.isBatch) editor.messages.print(text);
  else editor.messages.line(text);
}

export function showOption(editor: Editor, option: Option, scope: OptionScope): void {
  if (isUnsetKeyCode(editor, option)) fail(E.keyCodeNotSet);
  editor.messages.print(describe(editor, option, scope));
  const origin = originOf(editor, option, editor, scope);
  const place = editor.options.verbose > 0 && origin && describeOrigin(editor, origin);
  if (place) printRow(editor, `\tLast set from ${place}`);
}

/** Short entries go down the columns, and long ones follow on lines of their own. */
function printInColumns(editor: Editor, entries: readonly Bytes[], onePerLine: boolean): void {
  const isShort = (entry: Bytes): boolean =>
    !onePerLine && (!entry.includes('=') || entry.length - 2 <= COLUMN_WIDTH - GAP);
  const short = entries.filter(isShort);
  const columns = Math.max(1, Math.floor((editor.options.columns + GAP - 3) / COLUMN_WIDTH));
  const rows = Math.ceil(short.length / columns);
  for (let row = 0; row < rows; row++) {
    const cells = short.filter((_, index) => index % rows === row);
    printRow(
      editor,
      cells.reduce((line, cell, column) => line.padEnd(column * COLUMN_WIDTH) + cell, ''),
    );
  }
  for (const entry of entries) if (!isShort(entry)) printRow(editor, entry);
}

export function listOptions(editor: Editor, scope: OptionScope, which: 'all' | 'changed', onePerLine: boolean): void {
  const isListed = (option: Option): boolean =>
    (scope === 'both' || isLocal(option)) &&
    (which === 'all' || getOption(editor, option.name, scope) !== defaultOf(editor, option)) &&
    editor.modifiers.filter?.(option.name) !== false;
  const options = ALL_OPTIONS.filter(isListed).sort((a, b) => (a.name < b.name ? -1 : 1));
  editor.messages.line(TITLES[scope], 'Title');
  printInColumns(
    editor,
    options.map((option) => describe(editor, option, scope)),
    onePerLine,
  );
}

/** Those that have been given a value. */
export const terminalCodes = (editor: Editor): Option[] =>
  Object.keys(editor.state.get(StoredOptions).values)
    .sort()
    .flatMap((name) => findOption(name) ?? [])
    .filter(({ home }) => home === 'terminal');

export function listTerminalCodes(editor: Editor): void {
  const codes = terminalCodes(editor).filter((code) => !isUnsetKeyCode(editor, code));
  const described = (ofKeys: boolean): Bytes[] =>
    codes.filter((code) => isKeyCode(code) === ofKeys).map((code) => describe(editor, code, 'both'));
  editor.messages.line('--- Terminal codes ---', 'Title');
  printInColumns(editor, described(false), false);
  editor.messages.line('--- Terminal keys ---', 'Title');
  printInColumns(editor, described(true), true);
}

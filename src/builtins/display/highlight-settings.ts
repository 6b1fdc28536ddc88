// Changing highlight groups.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights, LOOK_KEYS, type LookKey } from '../../editor/highlights.ts';
import { wasSet } from '../../editor/options/set.ts';
import { terminalColorNamed } from '../../screen/colors.ts';
import { ATTRIBUTES, colorCount, Palette } from '../../screen/palette.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { parseKeys } from '../../base/keys.ts';

function touch(editor: Editor, group: HighlightGroup): void {
  group.isCustom = true;
  group.origin = editor.origin;
  editor.state.get(Highlights).version++;
}

export function clearGroup(editor: Editor, group: HighlightGroup): void {
  touch(editor, group);
  group.look = {};
  group.link = group.defaultLink;
  if (group.link) group.origin = group.defaultLinkOrigin;
  group.isCleared = true;
}

/** What a `default` setting does not overrule. */
export const isDefined = (group: HighlightGroup): boolean =>
  !group.isCleared && (group.hasLook || (group.isCustom && group.link !== undefined));

export interface Linking {
  readonly isDefault: boolean;
  readonly force: boolean;
}

/** Undefined removes the link. False when the group's own settings stood in the way. */
export function linkGroup(
  editor: Editor,
  group: HighlightGroup,
  target: HighlightGroup | undefined,
  how: Linking,
): boolean {
  if (how.isDefault && (how.force || !group.defaultLink)) {
    group.defaultLink = target;
    group.defaultLinkOrigin = editor.origin;
  }
  const isInTheWay = how.isDefault ? isDefined(group) : group.hasLook && !group.isCleared;
  if (target && isInTheWay && !how.force) return false;
  touch(editor, group);
  group.link = target;
  group.isCleared = false;
  return true;
}

/** Each reads the value of one kind of key, and gives it as `:highlight` lists it. */
type ValueReader = (editor: Editor, value: Bytes, setting: Bytes) => Bytes | undefined;

const readAttributes: ValueReader = (_editor, value) => {
  const names = value.toLowerCase().replace(/,$/, '').replaceAll('inverse', 'reverse').split(',');
  if (names.some((name) => name !== 'none' && !Object.hasOwn(ATTRIBUTES, name))) fail(E.illegalValue(value));
  return (
    Object.keys(ATTRIBUTES)
      .filter((name) => names.includes(name))
      .join(',') || undefined
  );
};

const OF_NORMAL: Readonly<Partial<Record<Bytes, readonly [LookKey, error: Bytes]>>> = {
  fg: ['ctermfg', E.fgColorUnknown],
  bg: ['ctermbg', E.bgColorUnknown],
  ul: ['ctermul', E.ulColorUnknown],
};

const readTerminalColor: ValueReader = (editor, value, setting) => {
  const name = value.toLowerCase();
  const [key, error] = (name.length === 2 && OF_NORMAL[name]) || [];
  if (key && error) return editor.state.get(Highlights).find('Normal')?.look[key] ?? fail(error);
  if (name === 'none') return undefined;
  const number = /^\d/.test(name) ? parseInt(name, 10) : terminalColorNamed(value, colorCount(editor));
  return String(number ?? fail(E.unknownColor(setting)));
};

const readGuiColor: ValueReader = (editor, value) => {
  if (value === 'NONE') return undefined;
  const isKnown =
    /^(?:[fb]g|foreground|background|none)$/i.test(value) || editor.state.get(Palette).rgbOf(value) !== undefined;
  return isKnown ? value : fail(E.cannotAllocateColor(value));
};

const readCodes: ValueReader = (_editor, value) => (value === 'NONE' ? undefined : parseKeys(value));

const READERS: Readonly<Record<LookKey, ValueReader>> = {
  term: readAttributes,
  start: readCodes,
  stop: readCodes,
  cterm: readAttributes,
  ctermfg: readTerminalColor,
  ctermbg: readTerminalColor,
  ctermul: readTerminalColor,
  gui: readAttributes,
  guifg: readGuiColor,
  guibg: readGuiColor,
  guisp: readGuiColor,
  // A terminal has one font.
  font: () => undefined,
};

/** The background of Normal tells whether the screen is dark, unless the user has said so. */
function inferBackground(editor: Editor, color: number): void {
  const hasEight = colorCount(editor) < 16;
  const isDark = hasEight ? color === 0 || color === 4 : color < 7 || color === 8;
  if ((hasEight || color < 16) && !wasSet(editor, 'background')) editor.options.background = isDark ? 'dark' : 'light';
}

/** With eight colours, the bright half of the named ones is shown as bold text. */
function inEightColors(
  editor: Editor,
  { look }: HighlightGroup,
  key: LookKey,
  color: number,
): Record<string, Bytes | undefined> {
  const attributes = (look.cterm ?? 'none').split(',').filter((name) => name !== 'bold');
  const cterm = readAttributes(editor, [color >= 8 ? 'bold' : 'none', ...attributes].join(','), '');
  return { [key]: String(color % 8), ...(key === 'ctermfg' && { cterm }) };
}

/** Applies one `key=value`; `setting` is what an error quotes. */
export function setLook(editor: Editor, group: HighlightGroup, name: Bytes, value: Bytes, setting: Bytes): void {
  const key = LOOK_KEYS.find((each) => each === name.toLowerCase()) ?? fail(E.illegalHighlightArgument(setting));
  const read = READERS[key](editor, value, setting);
  const isNamedOfEight = READERS[key] === readTerminalColor && colorCount(editor) === 8 && /^\D{3}/.test(value);
  const changes = isNamedOfEight && read ? inEightColors(editor, group, key, Number(read)) : { [key]: read };
  touch(editor, group);
  group.look = Object.fromEntries(Object.entries({ ...group.look, ...changes }).filter(([, each]) => each));
  group.link = undefined;
  group.isCleared = false;
  if (key === 'ctermbg' && group.name === 'Normal' && read !== undefined) inferBackground(editor, Number(read));
}

/** The built-in groups, and those for syntax once that is on. */
export function applyDefaultColors(editor: Editor): void {
  editor.state.get(Highlights).applyDefaults();
  if (editor.variables.has('syntax_on')) editor.runEx('runtime! syntax/syncolor.vim');
}

/** `:highlight clear`. */
export function resetHighlights(editor: Editor): void {
  editor.variables.delete('colors_name');
  for (const group of editor.state.get(Highlights).groups) {
    clearGroup(editor, group);
    group.isCustom = group.isCleared = false;
  }
  applyDefaultColors(editor);
}

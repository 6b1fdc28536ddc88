// Changing highlight groups.
import type { Editor } from '../../editor/editor.ts';
import {
  type HighlightGroup,
  Highlights,
  type HighlightAttributes,
  LOOK_KEYS,
  type LookKey,
} from '../../editor/highlights.ts';
import { wasSet } from '../../editor/options/set.ts';
import { terminalColorNamed } from '../../screen/colors.ts';
import { ATTRIBUTES, colorCount, Palette } from '../../screen/palette.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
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
  if (target && !how.force && (how.isDefault ? isDefined(group) : group.hasLook)) return false;
  touch(editor, group);
  group.link = target;
  group.isCleared = false;
  return true;
}

function readAttributes(value: Bytes): Bytes | undefined {
  const names = value.toLowerCase().replaceAll('inverse', 'reverse').split(',').filter(Boolean);
  if (names.some((name) => name !== 'none' && !Object.hasOwn(ATTRIBUTES, name))) fail(`E418: Illegal value: ${value}`);
  return (
    Object.keys(ATTRIBUTES)
      .filter((name) => names.includes(name))
      .join() || undefined
  );
}

function readTerminalColor(editor: Editor, value: Bytes, setting: Bytes): Bytes | undefined {
  const normal = editor.state.get(Highlights).named('Normal').look;
  const name = value.toLowerCase();
  if (/^\d/.test(name)) return String(parseInt(name, 10));
  if (name === 'none') return undefined;
  if (name === 'fg') return normal.ctermfg ?? fail('E419: FG color unknown');
  if (name === 'bg') return normal.ctermbg ?? fail('E420: BG color unknown');
  if (name === 'ul') return normal.ctermul ?? fail('E453: UL color unknown');
  return String(
    terminalColorNamed(name, colorCount(editor)) ?? fail(`E421: Color name or number not recognized: ${setting}`),
  );
}

function readValue(editor: Editor, key: LookKey, value: Bytes, setting: Bytes): Bytes | undefined {
  if (key === 'term' || key === 'cterm' || key === 'gui') return readAttributes(value);
  if (key.startsWith('cterm')) return readTerminalColor(editor, value, setting);
  if (value === 'NONE' || key === 'font') return undefined;
  if (key === 'start' || key === 'stop') return parseKeys(value);
  const mustExist =
    key.startsWith('gui') && editor.options.termguicolors && !/^([fb]g|(fore|back)ground|none)$/i.test(value);
  if (mustExist && editor.state.get(Palette).rgbOf(value) === undefined) fail(`E254: Cannot allocate color ${value}`);
  return value;
}

/** Applies one `key=value`; `setting` is what an error quotes. */
export function setLook(editor: Editor, group: HighlightGroup, name: Bytes, value: Bytes, setting: Bytes): void {
  const key = LOOK_KEYS.find((each) => each === name.toLowerCase()) ?? fail(`E423: Illegal argument: ${setting}`);
  const read = readValue(editor, key, value, setting);
  const entries = Object.entries({ ...group.look, [key]: read }).filter(([, each]) => each !== undefined);
  touch(editor, group);
  group.look = Object.fromEntries(entries) as HighlightAttributes;
  group.link = undefined;
  group.isCleared = false;
  if (group.name === 'Normal' && key === 'ctermbg' && Number(read) < 16 && !wasSet(editor, 'background')) {
    editor.options.background = Number(read) < 7 || read === '8' ? 'dark' : 'light';
    applyDefaultColors(editor);
  }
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

// The functions on highlight groups.
import type { Editor } from '../../editor/editor.ts';
import { RGB } from '../../platform/frame.ts';
import { type HighlightGroup, Highlights, LOOK_KEYS } from '../../editor/highlights.ts';
import { Palette } from '../../screen/palette.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, needList, needString, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clearGroup, isDefined, linkGroup, setLook } from './highlight-settings.ts';

const ATTRIBUTE_KEYS: readonly string[] = ['term', 'cterm', 'gui'];

const findGroup = (editor: Editor, name: Value): HighlightGroup | undefined =>
  editor.state.get(Highlights).find(toText(name));

const needFlag = (value: Value | undefined, position: number): boolean =>
  [undefined, 0, 1, false, true].some((flag) => flag === value)
    ? toBool(value)
    : fail(E.boolRequiredForArgument(position));

/** A Dictionary of attributes, as `:highlight` takes them. */
function attributeNames(value: Value): Bytes {
  const chosen = needDict(value)
    .entries()
    .filter(([, isOn]) => toBool(isOn));
  return chosen.map(([name]) => name).join() || 'NONE';
}

const groupById = (editor: Editor, id: Value): HighlightGroup | undefined =>
  editor.state.get(Highlights).groups[toInt(id) - 1];

function describeAttribute(editor: Editor, { name, look }: HighlightGroup, what: Bytes, mode: Bytes): Bytes {
  const [, part, wantsRgb] = /^(fg|bg|sp|ul)(#?)$/.exec(what) ?? [];
  const kind = mode[0] === 'g' ? 'gui' : mode[0] === 't' ? 'term' : 'cterm';
  if (part) {
    const key = LOOK_KEYS.find((each) => each === kind + part);
    const value = (key && look[key]) ?? '';
    const rgb = wantsRgb && kind === 'gui' && editor.options.termguicolors && editor.state.get(Palette).rgbOf(value);
    return rgb ? `#${(rgb - RGB).toString(16).padStart(6, '0')}` : value;
  }
  if (what.startsWith('na')) return name;
  const wanted = what === 'inverse' ? 'reverse' : what;
  return wanted !== '' && look[kind]?.split(',').some((attribute) => attribute.startsWith(wanted)) ? '1' : '';
}

function describeGroup(group: HighlightGroup, resolves: boolean): VimDict {
  const { look, link, defaultLink } = resolves ? group.target : group;
  const dict = dictOf({ name: group.name, id: group.id });
  for (const key of LOOK_KEYS) {
    const value = look[key];
    if (value === undefined) continue;
    const flags = (): VimDict => dictOf(Object.fromEntries(value.split(',').map((name) => [name, true])));
    dict.set(key, ATTRIBUTE_KEYS.includes(key) ? flags() : value);
  }
  if (link) dict.set('linksto', link.name);
  if (link && defaultLink) dict.set('default', true);
  if (dict.size === 2) dict.set('cleared', true);
  return dict;
}

function setGroup(editor: Editor, dict: VimDict): boolean {
  const name = dict.get('name');
  if (name === undefined || name === '') return false;
  const highlights = editor.state.get(Highlights);
  const group = highlights.named(needString(name));
  const how = { isDefault: toBool(dict.get('default')), force: toBool(dict.get('force')) };
  const target = dict.get('linksto');
  if (toBool(dict.get('cleared'))) clearGroup(editor, group);
  if (target !== undefined)
    linkGroup(editor, group, target === 'NONE' ? undefined : highlights.named(needString(target)), how);
  if (target !== undefined || dict.has('cleared') || (how.isDefault && isDefined(group))) return true;
  for (const key of LOOK_KEYS) {
    const value = dict.get(key);
    if (value === undefined) continue;
    const text = ATTRIBUTE_KEYS.includes(key) ? attributeNames(value) : needString(value) || 'NONE';
    setLook(editor, group, key, text, `${key}=${text}`);
  }
  return true;
}

export const HIGHLIGHT_FUNCTIONS: readonly Builtin<Editor>[] = [
  ...['hlID', 'highlightID'].map<Builtin<Editor>>((name) => ({
    name,
    signature: '(name: string): number',
    help: 'the id of a highlight group, or 0',
    run: ([group], editor) => findGroup(editor, group)?.id ?? 0,
  })),
  ...['hlexists', 'highlight_exists'].map<Builtin<Editor>>((name) => ({
    name,
    signature: '(name: string): number',
    help: 'whether a highlight group exists',
    run: ([group], editor) => Number(findGroup(editor, group) !== undefined),
  })),
  {
    name: 'synIDtrans',
    signature: '(id: number): number',
    help: "the id of the group at the end of a group's links",
    run: ([id], editor) => groupById(editor, id)?.target.id ?? 0,
  },
  {
    name: 'synIDattr',
    signature: '(id: number, what: string, mode?: string): string',
    help: 'the name, a colour or an attribute of a highlight group',
    run([id, what, mode], editor) {
      const group = groupById(editor, id);
      const kind = toText(mode ?? (editor.options.termguicolors ? 'gui' : 'cterm')).toLowerCase();
      return group ? describeAttribute(editor, group, toText(what).toLowerCase(), kind) : '';
    },
  },
  {
    name: 'hlget',
    signature: '(name?: string, resolve?: bool): list<dict>',
    help: 'the settings of one highlight group, or of all',
    run([name, resolves], editor) {
      const highlights = editor.state.get(Highlights);
      const groups = name === undefined ? highlights.groups : [highlights.find(needString(name, 1)) ?? []].flat();
      const followsLinks = needFlag(resolves, 2);
      return listOf(groups.map((group) => describeGroup(group, followsLinks)));
    },
  },
  {
    name: 'hlset',
    signature: '(list: list): number',
    help: 'set highlight groups from what hlget() gives',
    onError: -1,
    run: ([list], editor) => (needList(list, 1).items.every((item) => setGroup(editor, needDict(item))) ? 0 : -1),
  },
];

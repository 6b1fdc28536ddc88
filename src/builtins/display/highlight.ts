// `:highlight`.
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights, LOOK_KEYS } from '../../editor/highlights.ts';
import { showOrigin } from '../../editor/scripts.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { clearGroup, isDefined, linkGroup, type Linking, resetHighlights, setLook } from './highlight-settings.ts';

const SAMPLE_COLUMN = 15;
const SETTINGS_COLUMN = 19;
const SETTING = /([^ \t=]*)[ \t]*(?:(=)[ \t]*(?:'([^']*)('?)|([^ \t]*)))?[ \t]*/y;

const splitWord = (text: Bytes): [word: Bytes, rest: Bytes] => {
  const [, word = '', rest = ''] = /^([^ \t]*)[ \t]*([^]*)$/.exec(text) ?? [];
  return [word, rest];
};

const abbreviates = (word: Bytes, full: string): boolean => word !== '' && full.startsWith(word);

function listGroup(editor: Editor, group: HighlightGroup): void {
  const { messages } = editor;
  if (editor.modifiers.filter?.(group.name) === false) return;
  messages.line(group.name);
  messages.advanceTo(Math.max(SAMPLE_COLUMN, messages.column + 1));
  messages.append('xxx', group.name);
  const items = LOOK_KEYS.flatMap((key) => (group.look[key] === undefined ? [] : [[`${key}=`, group.look[key]]]));
  if (group.link) items.push(['links to', ` ${group.link.name}`]);
  if (items.length === 0) messages.append(' cleared');
  for (const [index, [label, value]] of items.entries()) {
    const overflows =
      label === 'links to' || messages.column + label.length + value.length + 1 >= editor.options.columns;
    if (index > 0 && overflows) messages.line('');
    messages.advanceTo(Math.max(SETTINGS_COLUMN, messages.column + 1));
    messages.append(label, 'Directory');
    messages.append(value);
  }
  showOrigin(editor, group.origin);
}

function link(editor: Editor, arg: Bytes, how: Linking): void {
  const highlights = editor.state.get(Highlights);
  const names = arg.split(/[ \t]+/).filter(Boolean);
  if (names.length < 2) fail(E.linkLacksArguments(arg));
  if (names.length > 2) fail(E.linkHasExtraArguments(arg));
  const group = highlights.named(names[0]);
  const isLinked = linkGroup(editor, group, names[1] === 'NONE' ? undefined : highlights.named(names[1]), how);
  if (!isLinked && !how.isDefault && editor.origin.scriptId === 0) fail(E.groupHasSettings);
}

function applySettings(editor: Editor, group: HighlightGroup, text: Bytes): void {
  for (let at = 0; at < text.length && text[at] !== '"';) {
    const rest = text.slice(at);
    SETTING.lastIndex = at;
    const [whole = '', key = '', equals, quoted, closed, plain] = SETTING.exec(text) ?? [];
    at += whole.length;
    if (key === '') fail(E.unexpectedEqualSign(rest));
    if (key.toUpperCase() === 'NONE') clearGroup(editor, group);
    else if (!equals) fail(E.highlightMissingEqualSign(rest));
    else if (closed === '') fail(E.badArgument(rest));
    else setLook(editor, group, key, quoted || plain || fail(E.missingArgument(rest)), rest);
  }
}

function highlight({ arg, bang }: CommandArguments, editor: Editor): void {
  const highlights = editor.state.get(Highlights);
  if (arg === '') return highlights.groups.forEach((group) => listGroup(editor, group));
  const isDefault = abbreviates(splitWord(arg)[0], 'default');
  const [name, rest] = splitWord(isDefault ? splitWord(arg)[1] : arg);
  if ('link'.startsWith(name)) return link(editor, rest, { isDefault, force: bang });
  if (abbreviates(name, 'clear')) {
    return rest === '' ? resetHighlights(editor) : clearGroup(editor, highlights.named(splitWord(rest)[0]));
  }
  if (rest === '') return listGroup(editor, highlights.find(name) ?? fail(E.highlightGroupNotFound(name)));
  const group = highlights.named(name);
  if (!isDefault || !isDefined(group)) applySettings(editor, group, rest);
}

export const HIGHLIGHT_COMMAND: Command = {
  name: 'hi[ghlight]',
  help: 'list highlight groups, or set, link or clear one',
  bang: true,
  arg: 'optional',
  sandbox: true,
  complete: 'highlight',
  run: highlight,
};

// Autocommands as Dictionaries.
import { type EventName, eventNames } from '../../../editor/events/autocommand-events.ts';
import { type Autocommand, Autocommands } from '../../../editor/events/autocommands.ts';
import type { Editor } from '../../../editor/editor.ts';
import type { Builtin } from '../../../vimscript/builtin.ts';
import { needDict, needList, toBool, toInt, toText } from '../../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../../vimscript/values.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';
import { listedEventName } from './commands.ts';
import {
  addAutocommand,
  bufferNumberOf,
  deleteGroup,
  AutocommandGroups,
  needEvent,
  removeAutocommands,
  splitPatterns,
} from './define.ts';

function textOf(spec: VimDict, key: string): Bytes | undefined {
  const value = spec.get(key);
  return value === undefined ? undefined : toText(value);
}

function textsOf(spec: VimDict, key: string): Bytes[] | undefined {
  const value = spec.get(key);
  if (value === undefined || typeof value === 'string') return value === undefined ? undefined : [value];
  if (!(value instanceof VimList)) fail(E.stringOrListExpected);
  return value.items.map((item) => (typeof item === 'string' && item !== '' ? item : fail(E.stringRequired)));
}

function patternsOf(editor: Editor, spec: VimDict): Bytes[] | undefined {
  const number = spec.get('bufnr');
  if (number !== undefined) return toInt(number) < 0 ? [] : [`<buffer=${toInt(number)}>`];
  return textsOf(spec, 'pattern')?.flatMap((list) => splitPatterns(editor, list));
}

function existingGroup(editor: Editor, name: Bytes): Bytes {
  return name === '' || editor.state.get(AutocommandGroups).names.has(name) ? name : fail(E.noSuchGroup(name));
}

function define(editor: Editor, spec: VimDict, group: Bytes, removes: boolean): void {
  const command = textOf(spec, 'cmd');
  const flags = { once: toBool(spec.get('once')), nested: toBool(spec.get('nested')) };
  for (const event of (textsOf(spec, 'event') ?? []).flatMap((name) =>
    name === '*' && removes ? eventNames() : needEvent(name),
  )) {
    for (const pattern of patternsOf(editor, spec) ?? [undefined]) {
      if (removes) removeAutocommands(editor, event, group, pattern);
      if (pattern && command) addAutocommand(editor, event, { ...flags, group, pattern, command });
    }
  }
}

function add(editor: Editor, spec: VimDict): void {
  const groups = editor.state.get(AutocommandGroups);
  const group = textOf(spec, 'group') || groups.current;
  if (group) groups.names.add(group);
  if (spec.has('cmd')) define(editor, spec, group, toBool(spec.get('replace')));
}

function remove(editor: Editor, spec: VimDict): void {
  const named = existingGroup(editor, textOf(spec, 'group') ?? '');
  if (spec.has('event')) return define(editor, spec, named || editor.state.get(AutocommandGroups).current, true);
  if (named === '' || ['pattern', 'bufnr', 'cmd'].some((key) => spec.has(key))) return;
  for (const event of eventNames()) removeAutocommands(editor, event, named);
  deleteGroup(editor, named);
}

const forEachSpec =
  (work: (editor: Editor, spec: VimDict) => void) =>
  ([specs]: Value[], editor: Editor): Value => {
    for (const spec of needList(specs, 1).items) if (spec instanceof VimDict) work(editor, spec);
    return true;
  };

function describe(event: EventName, { group, pattern, command, once, nested }: Autocommand): VimDict {
  return dictOf({
    event: listedEventName(event),
    group,
    bufnr: bufferNumberOf(pattern),
    pattern,
    cmd: command,
    once,
    nested,
  });
}

function find(editor: Editor, filter: VimDict): VimDict[] {
  const [group, name = '*', pattern] = ['group', 'event', 'pattern'].map((key) => textOf(filter, key));
  if (group !== undefined) existingGroup(editor, group);
  return (name === '*' ? eventNames() : [needEvent(name)]).flatMap((event) =>
    (editor.state.get(Autocommands).byEvent.get(event) ?? [])
      .filter((each) => (group ?? each.group) === each.group && (pattern ?? each.pattern) === each.pattern)
      .map((each) => describe(event, each)),
  );
}

export const AUTOCOMMAND_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'autocmd_add',
    signature: '(acmds: list): number',
    help: 'Defines autocommands from a List of Dictionaries.',
    onError: () => false,
    run: forEachSpec(add),
  },
  {
    name: 'autocmd_delete',
    signature: '(acmds: list): number',
    help: 'Removes the autocommands and groups that a List of Dictionaries names.',
    onError: () => false,
    run: forEachSpec(remove),
  },
  {
    name: 'autocmd_get',
    signature: '(opts?: dict): list<dict>',
    help: 'The autocommands as a List of Dictionaries, all or those of a group, event or pattern.',
    onError: () => listOf([]),
    run: ([filter], editor) => listOf(find(editor, filter === undefined ? new VimDict() : needDict(filter, 1))),
  },
  {
    name: 'did_filetype',
    signature: '(): number',
    help: 'Whether FileType has happened during the running autocommands.',
    run: (_, editor) => Number(editor.state.get(Autocommands).didFileType),
  },
];

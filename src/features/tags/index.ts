// Tags: the commands, keys and functions.
import { addCompletion } from '../../interpreter/completions.ts';
import { cursorWord } from '../../editor/cursor-word.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { isInserting } from '../../editor/mode.ts';
import { takeSelectedText } from '../../layout/selection.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import { addNormalKeys, type NormalKey } from '../../modes/normal/table.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { goToTag, popInPreview, popTag, type TagAction, type TagRequest } from './navigate.ts';
import { findTags, type TagQuery, TagSources, tagFiles } from './search.ts';
import { copyTagStack, listTagStack, STACK_FUNCTIONS } from './stack.ts';
import { fieldOf, type Tag } from './tag.ts';
import type { TagService } from '../../editor/services.ts';

export { goToTag, TagSources };

const NAMED_ACTIONS: readonly TagAction[] = ['go', 'select', 'jump', 'list'];

function commandRow(name: string, action: TagAction, help: string): Command {
  const window = name[0] === 's' ? 'split' : name[0] === 'p' ? 'preview' : undefined;
  const isCounted = !['select', 'jump', 'list', 'last'].includes(action);
  return {
    name,
    help,
    bang: true,
    leaves: true,
    ...(isCounted && { range: 'number', zero: true }),
    ...(NAMED_ACTIONS.includes(action) && { arg: 'optional', complete: 'tag' }),
    run: ({ arg, addresses, last, bang }, editor) =>
      goToTag(editor, { action, name: arg, count: addresses > 0 ? last : 1, force: bang, window }),
  };
}

const COMMANDS: readonly Command[] = [
  commandRow('ta[g]', 'go', 'jump to a tag, or without a name forward on the tag stack'),
  commandRow('ts[elect]', 'select', 'choose among the matches of a tag'),
  commandRow('tj[ump]', 'jump', 'jump to a tag, and choose when it has several matches'),
  commandRow('tn[ext]', 'next', 'jump to the next match of the tag'),
  commandRow('tp[revious]', 'previous', 'jump to the previous match of the tag'),
  commandRow('tN[ext]', 'previous', 'the same as :tprevious'),
  commandRow('tf[irst]', 'first', 'jump to the first match of the tag'),
  commandRow('tr[ewind]', 'first', 'the same as :tfirst'),
  commandRow('tl[ast]', 'last', 'jump to the last match of the tag'),
  commandRow('lt[ag]', 'list', 'jump to a tag, and put its matches in the location list'),
  commandRow('sta[g]', 'go', ':tag in a new window'),
  commandRow('sts[elect]', 'select', ':tselect in a new window'),
  commandRow('stj[ump]', 'jump', ':tjump in a new window'),
  commandRow('pt[ag]', 'go', ':tag in the preview window'),
  commandRow('pts[elect]', 'select', ':tselect in the preview window'),
  commandRow('ptj[ump]', 'jump', ':tjump in the preview window'),
  commandRow('ptn[ext]', 'next', ':tnext in the preview window'),
  commandRow('ptp[revious]', 'previous', ':tprevious in the preview window'),
  commandRow('ptN[ext]', 'previous', 'the same as :ptprevious'),
  commandRow('ptf[irst]', 'first', ':tfirst in the preview window'),
  commandRow('ptr[ewind]', 'first', 'the same as :ptfirst'),
  commandRow('ptl[ast]', 'last', ':tlast in the preview window'),
  {
    name: 'po[p]',
    help: 'go back on the tag stack',
    range: 'number',
    zero: true,
    bang: true,
    count: true,
    leaves: true,
    run: ({ addresses, last, bang }, editor) => popTag(editor, addresses > 0 ? last : 1, bang),
  },
  {
    name: 'pp[op]',
    help: ':pop in the preview window',
    range: 'number',
    zero: true,
    bang: true,
    leaves: true,
    run: ({ addresses, last, bang }, editor) => popInPreview(editor, addresses > 0 ? last : 1, bang),
  },
  { name: 'tags', help: 'list the tag stack', run: (_, editor) => listTagStack(editor) },
];

/** After CTRL-W, a count is the height of the window. */
const keyRow = (keys: string, action: TagAction, help: string, window?: TagRequest['window']): NormalKey => ({
  keys,
  help,
  leaves: true,
  run({ editor, count, count1 }) {
    const name = editor.selection ? takeSelectedText(editor) : cursorWord(editor, 'keyword').text;
    if (!name) return editor.errors.beep();
    const counting = window ? { size: count || undefined } : { count: count1 };
    goToTag(editor, { action, name, window, isFromKey: true, ...counting });
  },
});

const KEYS: readonly NormalKey[] = [
  keyRow('<C-]>', 'go', 'jump to the tag under the cursor'),
  keyRow('g]', 'select', 'choose among the matches of the tag under the cursor'),
  keyRow('g<C-]>', 'jump', 'jump to the tag under the cursor, and choose when it has several matches'),
  keyRow('<C-w>] <C-w><C-]>', 'go', 'CTRL-] in a new window', 'split'),
  keyRow('<C-w>g]', 'select', 'g] in a new window', 'split'),
  keyRow('<C-w>g<C-]>', 'jump', 'g CTRL-] in a new window', 'split'),
  keyRow('<C-w>}', 'go', 'CTRL-] in the preview window', 'preview'),
  keyRow('<C-w>g}', 'jump', 'g CTRL-] in the preview window', 'preview'),
  {
    keys: '<C-t>',
    help: 'go back on the tag stack',
    modes: 'n',
    leaves: true,
    run: ({ editor, count1 }) => popTag(editor, count1, false),
  },
];

function describeTag(tag: Tag): Value {
  const others = Object.fromEntries(tag.fields.filter(([name]) => name !== 'file'));
  const isStatic = Number(fieldOf(tag, 'file') !== undefined);
  return dictOf({ kind: '', ...others, name: tag.name, filename: tag.file, cmd: tag.address, static: isStatic });
}

const FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'taglist',
    signature: '(expr: string, filename?: string): list<dict>',
    help: 'the tags that a pattern matches',
    onError: () => listOf([]),
    run([pattern, near = ''], editor) {
      const query = { text: toText(pattern), isPattern: true, near: toText(near) };
      return query.text === '' ? 0 : listOf(findTags(editor, query)?.map(describeTag) ?? []);
    },
  },
  {
    name: 'tagfiles',
    signature: '(): list<string>',
    help: 'the tags files in use',
    method: 0,
    run: (_, editor) => listOf(tagFiles(editor)),
  },
];

const matchingTags = (editor: Editor, text: Bytes, how: Partial<TagQuery>): Tag[] | undefined =>
  findTags(editor, { text, isPattern: true, near: editor.buffer.path, ...how });

function completeTag(editor: Editor, lead: Bytes): Bytes[] {
  const help = isHelp(editor.buffer) ? editor.state.get(TagSources).help : undefined;
  const isPattern = lead[0] === '/';
  const pattern = isPattern ? lead.slice(1) : `^${lead.replace(/[.~]/g, '\\$&').replaceAll('*', '.*')}`;
  const tags = help?.find(lead) ?? matchingTags(editor, pattern, { anyCase: isPattern, readsFiles: true }) ?? [];
  return [...new Set(tags.map(({ name }) => name))];
}

export const tagService = (editor: Editor): TagService => ({
  matching: (pattern) => matchingTags(editor, pattern, { context: isInserting(editor.mode) ? 'ci' : undefined }),
});

export function installTags(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addNormalKeys(editor, KEYS);
  addFeatures(editor, 'emacs_tags', 'tag_binary');
  addFunctions(editor, [...FUNCTIONS, ...STACK_FUNCTIONS]);
  for (const kind of ['tag', 'tag_listfiles'])
    addCompletion(editor, kind, (lead) => completeTag(editor, lead), { matched: true });
  editor.state.get(Workspace).onSplit.listen(copyTagStack);
}

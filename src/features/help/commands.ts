import type { Editor } from '../../editor/editor.ts';
import { globInFolders } from '../../files/glob.ts';
import { expandEnv, fileExists, isSameFile, withoutEndSlash } from '../../editor/files/paths.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { type Bytes, trimEnd } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { goToTag } from '../tags/index.ts';
import { indexHelpFolder } from './index-files.ts';
import { writeReference } from './reference.ts';
import { findHelpTags, type HelpTag } from './topics.ts';
import { closeHelpWindow, enterHelpWindow, showHelpPage } from './window.ts';
import { replaceLines } from '../../editor/edit.ts';
import { readLines } from '../../files/text-file.ts';
import type { Option } from '../../editor/options/catalog.ts';
import { getOption } from '../../editor/options/set.ts';
import { optionsByTopic } from './option-topics.ts';

// `:options` and `:Tutor`: pages that the user edits, and that belong to no file.
function openScratch(editor: Editor, opener: string, lines: readonly Bytes[]): void {
  editor.runEx(`${opener} | setlocal buftype=nofile bufhidden=wipe noswapfile`);
  if (editor.buffer.options.buftype !== 'nofile') return;
  replaceLines(editor.buffer, 1, 1, lines);
  editor.buffer.undo.clear();
}

function settingLine(editor: Editor, { name }: Option): Bytes {
  const value = name === 'key' ? '' : getOption(editor, name);
  return typeof value === 'boolean'
    ? `set ${value ? '' : 'no'}${name}`
    : `set ${name}=${String(value).replace(/[ \t\\|"]/g, '\\$&')}`;
}

function openOptionsPage(editor: Editor): void {
  const from = editor.window.id;
  const sections = optionsByTopic().flatMap(([topic, options]) => [
    '',
    `" ==== ${topic} ====`,
    ...options.flatMap((option) => [`" ${option.help}`, settingLine(editor, option)]),
  ]);
  openScratch(editor, 'new', [
    '" Edit a "set" line and press Enter to apply it to the window that you came from.',
    ...sections,
  ]);
  editor.runEx(`setlocal filetype=vim | nnoremap <buffer> <CR> <Cmd>call win_execute(${from}, getline('.'), '')<CR>`);
}

function openTutor(editor: Editor): void {
  const path = `${editor.host.runtimeFolder}/tutor.md`;
  const { isEmpty, name } = editor.buffer;
  openScratch(
    editor,
    isEmpty && name === '' ? 'enew' : 'tabnew',
    readLines(editor, path) ?? fail(E.cannotOpenFile(path)),
  );
  editor.runEx('setlocal filetype=markdown');
}

/** For a new help window, which has no place that CTRL-T could go back to. */
function openAt(editor: Editor, { name, file }: HelpTag): void {
  if (!showHelpPage(editor, file)) return;
  const lines = editor.buffer.text.lines();
  const found = lines.findIndex((line) => line.includes(`*${name}*`));
  const index = Math.max(0, found);
  editor.window.moveTo({ line: index + 1, col: Math.max(0, lines[index].indexOf(`*${name}*`)) });
  editor.window.topLine = index + 1;
}

function failForTopic(topic: Bytes): never {
  const [, name, language] = /^(.*)@([a-z]{2})$/i.exec(topic) ?? [];
  return fail(language ? E.noHelpInLanguage(language, name) : E.noHelp(topic || 'help.txt'));
}

export function showHelp(editor: Editor, topic: Bytes): void {
  const tag = findHelpTags(editor, topic).at(0) ?? failForTopic(topic);
  const { helpfile } = editor.options;
  if (!isHelp(editor.buffer) && !fileExists(editor, helpfile))
    return editor.messages.show(`Sorry, help file "${helpfile}" not found`);
  enterHelpWindow(editor);
  if (isHelp(editor.buffer)) goToTag(editor, { action: 'go', name: `${tag.name}@${tag.language}` });
  else openAt(editor, tag);
}

function makeIndexes({ arg }: CommandArguments, editor: Editor): void {
  const listsItself = /^\+\+t\s/.test(arg);
  const name = arg.replace(/^\+\+t\s+/, '');
  const folders =
    name === 'ALL'
      ? globInFolders(editor, editor.options.runtimepath, 'doc')
      : [withoutEndSlash(expandEnv(editor, name))];
  for (const folder of folders) {
    if (name !== 'ALL' && isSameFile(editor, folder, `${editor.host.runtimeFolder}/doc`))
      writeReference(editor, folder);
    indexHelpFolder(editor, folder, { listsItself, isOptional: name === 'ALL' });
  }
}

/** A bar ends the topic only where more follows it, so that `:help |` works. */
const topicEnd = (rest: Bytes): number => /\|[^|]|\n/.exec(rest)?.index ?? rest.length;

export const HELP_COMMANDS: readonly Command[] = [
  {
    name: 'h[elp]',
    help: 'open the help at a topic',
    bang: true,
    arg: 'optional',
    bar: topicEnd,
    leaves: true,
    complete: 'help',
    run: ({ arg, bang }, editor) => (bang && arg === '' ? fail(E.doNotPanic) : showHelp(editor, trimEnd(arg))),
  },
  {
    name: 'helpc[lose]',
    help: 'close the help window',
    range: 'number',
    count: true,
    run: (_, editor) => closeHelpWindow(editor),
  },
  {
    name: 'helpt[ags]',
    help: 'index a folder of help files, or ALL of them',
    arg: 'required',
    files: 'one',
    complete: 'dir',
    run: makeIndexes,
  },
  {
    name: 'exu[sage]',
    help: 'open the list of Ex commands',
    leaves: true,
    run: (_, editor) => showHelp(editor, 'commands.txt'),
  },
  { name: 'viu[sage]', help: 'open the list of keys', leaves: true, run: (_, editor) => showHelp(editor, 'keys.txt') },
  {
    name: 'opt[ions]',
    help: 'list the options by topic, ready to change',
    leaves: true,
    run: (_, editor) => openOptionsPage(editor),
  },
  {
    name: 'Tutor',
    extra: 'tutor',
    help: 'learn the basics in 20 minutes',
    leaves: true,
    run: (_, editor) => openTutor(editor),
  },
];

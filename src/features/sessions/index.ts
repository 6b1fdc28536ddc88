// Saving the state of the editor as a script: `:mksession`, `:mkview` and `:mkvimrc`.
import { addFeatures, type Editor } from '../../editor/editor.ts';
import { FileError } from '../../platform/file-system.ts';
import { fileExists, folderOf, fullPath, joinPath, withTilde } from '../../editor/files/paths.ts';
import { replaceFile } from '../../files/replace-file.ts';
import { PRIVATE_FOLDER } from '../../files/state-folder.ts';
import { makeFolders } from '../../files/whole-file.ts';
import { globalFolder } from '../../files/working-folder.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { sourceFile } from '../../interpreter/script/source.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { sessionCommands } from './session.ts';
import { compatibilitySetting, globalSettings, mappingSettings } from './settings.ts';
import { viewCommands } from './view.ts';

/** Sessions and views are plain Vim script; the number changes if a later one needs more than running. */
const FORMAT = 1;

function writeScript(editor: Editor, name: Bytes, replaces: boolean, lines: readonly Bytes[]): void {
  if (!replaces && fileExists(editor, name)) fail(E.targetExists(name));
  try {
    replaceFile(editor, fullPath(editor, name), (sink) => sink([...lines, '" vim: set ft=vim :\n'].join('\n')));
  } catch (thrown) {
    if (thrown instanceof FileError) fail(E.cannotOpenForWriting(name));
    throw thrown;
  }
}

function makeSession({ arg, bang }: CommandArguments, editor: Editor): void {
  const name = arg || 'Session.vim';
  const path = fullPath(editor, name);
  const parts = new Set(editor.options.sessionoptions.split(','));
  const folder = parts.has('sesdir') ? folderOf(path) : parts.has('curdir') ? globalFolder(editor) : undefined;
  writeScript(editor, name, bang, [
    `" tvim session, format ${FORMAT}`,
    ...sessionCommands(editor, { parts, folder, isSession: true }),
  ]);
  editor.vimVariables.set('this_session', path);
}

/** The file's path as one name in 'viewdir', followed by the view's number. */
function numberedView(editor: Editor, digit: Bytes): Bytes {
  const path = withTilde(editor, editor.buffer.path || fail(E.noFileName));
  return joinPath(editor.options.viewdir, `${path.replaceAll('=', '==').replaceAll('/', '=+')}=${digit}.vim`);
}

function makeView({ arg, bang }: CommandArguments, editor: Editor): void {
  const isNumbered = /^\d?$/.test(arg);
  const name = isNumbered ? numberedView(editor, arg) : arg;
  const plan = { parts: new Set(editor.options.viewoptions.split(',')), folder: undefined, isSession: false };
  if (isNumbered) makeFolders(editor, editor.options.viewdir, PRIVATE_FOLDER);
  const commands = viewCommands(editor.window, plan, !isNumbered);
  writeScript(editor, name, bang || isNumbered, [
    `" tvim view, format ${FORMAT}`,
    ...commands,
    'doautoall SessionLoadPost',
  ]);
}

function loadView({ arg }: CommandArguments, editor: Editor): void {
  const name = numberedView(editor, arg.slice(0, 1));
  if (fileExists(editor, name)) sourceFile(editor, name);
}

const makeSettings =
  (defaultName: Bytes, ...head: Bytes[]): Command['run'] =>
  ({ arg, bang }, editor) => {
    writeScript(editor, arg || defaultName, bang, [
      ...head,
      compatibilitySetting(editor),
      ...mappingSettings(editor),
      ...globalSettings(editor),
    ]);
  };

const WRITING = { bang: true, arg: 'optional', files: 'one', complete: 'file' } as const;

const COMMANDS: readonly Command[] = [
  {
    name: 'mks[ession]',
    help: "Writes a script that brings back the buffers, windows and all that 'sessionoptions' names.",
    ...WRITING,
    run: makeSession,
  },
  {
    name: 'mkvie[w]',
    help: "Saves this window's cursor, folds and options: in a file, or under a digit in 'viewdir'.",
    ...WRITING,
    run: makeView,
  },
  { name: 'lo[adview]', help: 'Brings back what :mkview saved for this file.', arg: 'optional', run: loadView },
  {
    name: 'mkv[imrc]',
    help: 'Writes the mappings and changed options to a file, by default .vimrc.',
    ...WRITING,
    run: makeSettings('.vimrc', 'version 6.0'),
  },
  { name: 'mk[exrc]', help: 'Like :mkvimrc, by default to .exrc.', ...WRITING, run: makeSettings('.exrc') },
];

export function installSessions(editor: Editor): void {
  addCommands(editor, COMMANDS);
  addFeatures(editor, 'mksession');
}

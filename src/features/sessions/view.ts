// The commands that bring back one window: its file, options, folds and cursor.
import type { TextBuffer } from '../../editor/buffer.ts';
import { wantedColumn } from '../../layout/cursor.ts';
import { namesNoFile } from '../../editor/files/disk-state.ts';
import { escapeFileName, pathBelow, withTilde } from '../../editor/files/paths.ts';
import { ownFolder } from '../../files/working-folder.ts';
import type { Window } from '../../editor/window.ts';
import { ArgumentLists, argumentName, argumentsOf } from '../../workspace/arglist.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { toSource } from '../../vimscript/show.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldScript } from '../folds/index.ts';
import { restoringCommand } from '../terminal/index.ts';
import { localSettings, mappingSettings } from './settings.ts';

/** What is being saved. */
export interface Plan {
  /** The words of 'sessionoptions' or 'viewoptions'. */
  readonly parts: ReadonlySet<string>;
  /** The folder that is current while the file is run, if that is known. */
  folder: Bytes | undefined;
  readonly isSession: boolean;
}

/** `lines` if the condition holds. */
export const when = (condition: unknown, ...lines: Bytes[]): Bytes[] => (condition ? lines : []);

function fileName({ editor, path }: TextBuffer, { folder, parts }: Plan): Bytes {
  const name = (folder === undefined ? undefined : pathBelow(folder, path)) ?? withTilde(editor, path);
  return parts.has('slash') ? name.replaceAll('\\', '/') : name;
}

export const fileArgument = (buffer: TextBuffer, plan: Plan): Bytes => escapeFileName(fileName(buffer, plan));

export function folderCommand(command: string, holder: Window | Window['tab'], plan: Plan): Bytes[] {
  const path = holder && ownFolder(holder).path;
  if (!holder || path === undefined) return [];
  // From here on, relative names would be read in that folder.
  plan.folder = undefined;
  return [`${command} ${escapeFileName(withTilde(holder.editor, path))}`];
}

export function argumentCommands(window: Window, isGlobal: boolean, plan: Plan): Bytes[] {
  const { entries } = isGlobal ? window.editor.state.get(ArgumentLists).global : argumentsOf(window).list;
  const names = entries.map((entry) =>
    entry.buffer.isWiped ? escapeFileName(argumentName(entry)) : fileArgument(entry.buffer, plan),
  );
  return [isGlobal ? 'argglobal' : 'arglocal', '%argdelete', ...names.map((name) => `$argadd ${name}`)];
}

function placeInArguments(window: Window, plan: Plan): Bytes[] {
  const { list, index } = argumentsOf(window);
  const choice = list.id === 0 ? ['argglobal'] : argumentCommands(window, false, plan);
  return [...choice, ...when(plan.isSession && index > 0 && index < list.entries.length, `${index + 1}argument`)];
}

/** A terminal is started in its first window, and only shown in any other. */
function terminalCommands(window: Window, { isSession }: Plan): Bytes[] {
  const { buffer } = window;
  const variable = `s:term_buf_${buffer.number}`;
  const start = restoringCommand(window) ?? 'enew';
  if (!isSession || windowsShowing(buffer).length === 1) return [start];
  return [
    `if exists('${variable}')`,
    `execute 'buffer ' . ${variable}`,
    'else',
    start,
    `let ${variable} = bufnr()`,
    'endif',
  ];
}

function editCommands(window: Window, plan: Plan): Bytes[] {
  const { buffer } = window;
  const name = fileArgument(buffer, plan);
  if (buffer.options.buftype === 'terminal') return terminalCommands(window, plan);
  if (buffer.path === '' || namesNoFile(buffer))
    return ['enew', ...when(buffer.path, `file ${escapeFileName(buffer.name)}`)];
  return [
    `if bufloaded(fnamemodify(${toSource(fileName(buffer, plan))}, ':p'))`,
    `buffer ${name}`,
    'else',
    `edit ${name}`,
    'endif',
  ];
}

function optionCommands(window: Window, { parts }: Plan): Bytes[] {
  const isTerminal = window.buffer.options.buftype === 'terminal';
  if (parts.has('options') || parts.has('localoptions')) {
    return [
      ...mappingSettings(window.buffer),
      ...localSettings(window, (name) => !isTerminal || !/^(?:buftype|modifiable)$/.test(name)),
    ];
  }
  const folding = parts.has('folds') ? localSettings(window, (name) => name.startsWith('fold')) : [];
  return [
    ...folding,
    ...when(isHelp(window.buffer), 'setlocal buftype=help nobuflisted filetype=help readonly nomodifiable'),
  ];
}

/** The cursor keeps its share of the window's height, whatever that is by then. */
function cursorCommands(window: Window): Bytes[] {
  const { cursor, topLine, height, leftColumn } = window;
  const above = height > 0 ? `(${cursor.line - topLine} * winheight(0) + ${height >> 1}) / ${height}` : '0';
  const view = `'lnum': ${cursor.line}, 'col': ${cursor.col}, 'curswant': ${wantedColumn(window)}, 'leftcol': ${leftColumn}`;
  return [`call winrestview({${view}, 'topline': max([1, ${cursor.line} - ${above}])})`];
}

/** With `edits`, the commands first put the window's file in the current window. */
export function viewCommands(window: Window, plan: Plan, edits: boolean): Bytes[] {
  const { buffer, alternate } = window;
  const { parts, isSession } = plan;
  const isFile = buffer.path !== '' && !namesNoFile(buffer);
  return [
    ...placeInArguments(window, plan),
    ...(edits ? editCommands(window, plan) : []),
    ...(isSession && alternate?.path && alternate.options.buflisted && !alternate.job
      ? [`balt ${fileArgument(alternate, plan)}`]
      : []),
    ...optionCommands(window, plan),
    ...(parts.has('folds') && isFile ? foldScript(window) : []),
    ...((isSession || parts.has('cursor')) && (isFile || !edits) ? cursorCommands(window) : []),
    ...(isSession || parts.has('curdir') ? folderCommand('lcd', window, plan) : []),
  ];
}

// `:vimgrep` and `:helpgrep`: searching files with the editor's own patterns.
import type { EventName } from '../../editor/events/autocommand-events.ts';
import { type Autocommand, autocommandsFor, withoutEvents } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { unlessFileError } from '../../platform/file-system.ts';
import { expandArgument, expandFileNames } from '../../files/expand.ts';
import { globInFolders } from '../../files/glob.ts';
import { fullPath, isFolder, shortName } from '../../editor/files/paths.ts';
import { readFile } from '../../files/read-file.ts';
import { lastPatternSource } from '../../editor/last-search.ts';
import { patternFor } from '../../editor/patterns.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { addBuffer, findBuffer } from '../../workspace/buffers.ts';
import { deleteBuffer } from '../../workspace/delete-buffer.ts';
import { ensureLoaded } from '../../workspace/open.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import { type Bytes, skipBlanks, skipNonBlanks, trim, trimEnd } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { PieceTable } from '../../text/piece-table.ts';
import { announce, commandText, fillList } from './fill.ts';
import { type FileResolver, fuzzyFinder, patternFinder } from './finders.ts';
import {
  type QuickfixEntry,
  failAsChanged,
  HELP_TYPE,
  type List,
  localStackOf,
  QuickfixStack,
  WindowStack,
} from './lists.ts';
import { twins } from './list-rows.ts';
import { silently } from '../../editor/context.ts';

interface Request {
  readonly source: Bytes;
  /** Some of `g`, `j` and `f`. */
  readonly flags: string;
  readonly end: number;
}

/** `/pattern/flags`, with any delimiter, or a bare word. */
function readRequest(arg: Bytes): Request | undefined {
  const start = skipBlanks(arg);
  if (/\w/.test(arg.charAt(start)))
    return { source: arg.slice(start, skipNonBlanks(arg, start)), flags: '', end: skipNonBlanks(arg, start) };
  const { source, end, isClosed } = readDelimited(arg, start);
  const flags = /^[gjf]*/.exec(arg.slice(end))?.[0] ?? '';
  return isClosed ? { source, flags, end: end + flags.length } : undefined;
}

export function endOfVimgrep(rest: Bytes): number {
  const start = readRequest(rest)?.end ?? 0;
  return start + rest.slice(start).search(/(?<!\\)\||\n|$/);
}

/** Whether an autocommand may make another text of the file. One that is for all files or sets their type does not. */
function isReadSpecially(editor: Editor, name: Bytes): boolean {
  const chosen = (event: EventName): Autocommand[] => autocommandsFor(editor, event, { match: name });
  const isSpecial = ({ group, pattern }: Autocommand): boolean => group !== 'filetypedetect' && pattern !== '*';
  return chosen('BufReadCmd').length + chosen('BufReadPre').length > 0 || chosen('BufReadPost').some(isSpecial);
}

/** Without a buffer a file is read much quicker. */
function textOf(editor: Editor, name: Bytes): PieceTable | undefined {
  const known = findBuffer(editor, name);
  if (known?.isLoaded) return known.text;
  if (editor.modifiers.hide || isReadSpecially(editor, name))
    return textThroughBuffer(known ?? addBuffer(editor, name), known ? 'unload' : 'wipe');
  const passage = unlessFileError(() => readFile(editor, name, {}).passage);
  if (!passage) editor.messages.show(`Cannot open file "${name}"`);
  return passage && new PieceTable(passage.lineCount > 0 ? passage : undefined);
}

function textThroughBuffer(buffer: TextBuffer, fate: 'unload' | 'wipe'): PieceTable {
  const { editor } = buffer;
  silently(editor, () => withoutEvents(editor, ['FileType', 'BufEnter', 'BufWinEnter'], () => ensureLoaded(buffer)));
  const { text } = buffer;
  // After `:hide` it stays loaded, for the next search.
  if (!editor.modifiers.hide) deleteBuffer(buffer, fate, true);
  return text;
}

const bufferForMatches = (editor: Editor, name: Bytes): TextBuffer =>
  addBuffer(editor, shortName(editor, fullPath(editor, name)), { line: findBuffer(editor, name) ? undefined : 1 });

function search(stack: QuickfixStack, list: List, names: readonly Bytes[], find: FileResolver, limit: number): void {
  const { editor } = stack;
  let left = limit;
  list.index = Math.min(list.index, 1);
  for (const name of names) {
    const text = isFolder(editor, name) ? undefined : textOf(editor, name);
    // An autocommand may have made other lists.
    if (stack.isFreed || !stack.lists.includes(list)) failAsChanged(stack);
    stack.position = stack.lists.indexOf(list);
    let buffer: TextBuffer | undefined;
    for (const batch of text ? find(text) : []) {
      for (const entry of batch) {
        entry.buffer = buffer ??= bufferForMatches(editor, name);
        list.add(entry);
        if (--left === 0) return;
      }
    }
  }
}

export function vimgrep(call: CommandArguments, editor: Editor): void {
  announce(editor, 'QuickFixCmdPre', call.name);
  const { source: given, flags, end } = readRequest(call.arg) ?? fail(E.invalidSearchPatternOrDelimiter);
  const source = given || (lastPatternSource(editor) ?? fail(E.noPreviousRegularExpression));
  const findsAll = flags.includes('g');
  const find = flags.includes('f')
    ? fuzzyFinder(editor, source, findsAll)
    : patternFinder(editor, patternFor(editor, source, { ignoreCase: editor.options.ignorecase }), findsAll);
  const files = trim(call.arg.slice(end)) || fail(E.vimgrepLacksArgument);
  const patterns = expandArgument(editor, files, 'many');
  const title = commandText(call).slice(0, -files.length) + patterns;
  const names = expandFileNames(editor, patterns, { runsBackticks: true });
  if (names.length === 0) fail(E.noMatch);
  const fill = (list: List, stack: QuickfixStack): void =>
    search(stack, list, names, find, call.addresses > 0 ? call.last : Infinity);
  if (fillList(call, editor, { title, jumps: !flags.includes('j'), force: call.bang, fill }).entries.length === 0)
    fail(E.noMatchFor(source));
}

/** The location list of `:lhelpgrep` belongs to the help window, which may be yet to open. */
function helpWindowStack(editor: Editor): QuickfixStack {
  const help = [editor.window, ...editor.tab.windows].find(({ buffer }) => isHelp(buffer));
  return (help && localStackOf(help)) ?? new QuickfixStack(editor, true);
}

function helpgrep(call: CommandArguments, editor: Editor): void {
  announce(editor, 'QuickFixCmdPre', call.name);
  const [, source, language] = /^([^]*?)(?:@([a-zA-Z]{2}))?$/.exec(call.arg) ?? [];
  const names = globInFolders(
    editor,
    editor.options.runtimepath,
    `doc/*.${!language ? '{txt,??x}' : language === 'en' ? 'txt' : `${language}x`}`,
  );
  const findLines = patternFinder(editor, patternFor(editor, source), false);
  const forHelp = (entry: QuickfixEntry): QuickfixEntry => ({
    ...entry,
    endLine: 0,
    type: HELP_TYPE,
    text: trimEnd(entry.text),
  });
  const find: FileResolver = (text) => [...findLines(text)].map((batch) => batch.map(forHelp));
  const fill = (list: List, stack: QuickfixStack): void => search(stack, list, names, find, Infinity);
  const stack = call.name === 'lhelpgrep' ? helpWindowStack(editor) : undefined;
  if (fillList(call, editor, { stack, jumps: true, fill }).entries.length === 0) fail(E.noMatchFor(source));
  if (stack && !stack.isFreed && isHelp(editor.buffer)) editor.window.state.get(WindowStack).stack ??= stack;
}

const VIMGREP = {
  range: 'number',
  bang: true,
  arg: 'required',
  bar: endOfVimgrep,
  complete: 'file',
  run: vimgrep,
} as const;

export const SEARCH_COMMANDS: readonly Command[] = [
  ...twins(
    'vim[grep] lv[imgrep]',
    'Makes a LIST of the matches of a pattern in files, and goes to the first.',
    VIMGREP,
  ),
  ...twins('vimgrepa[dd] lvimgrepa[dd]', 'Adds the matches of a pattern in files to the LIST.', VIMGREP),
  ...twins('helpg[rep] lh[elpgrep]', 'Makes a LIST of the matches of a pattern in the help files.', {
    arg: 'required',
    bar: 'included',
    run: helpgrep,
  }),
];

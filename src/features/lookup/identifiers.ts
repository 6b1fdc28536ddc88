// `[I`, `:ilist`, `:djump` and their kin: finding a word or its definition, also in included files.
import { cursorWord } from '../../editor/cursor-word.ts';
import { clampCursor } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { withTilde } from '../../editor/files/paths.ts';
import { patternFor } from '../../editor/patterns.ts';
import { goToFile } from '../../workspace/edit-file.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { inPreviewWindow } from '../../builtins/workspace/preview.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Bytes } from '../../base/bytes.ts';
import { foldCase } from '../../base/case.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { E, fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { isInComment } from './comments.ts';
import { definedNameStart, type IncludedFile, type IncludedLine, walkIncluded } from './included.ts';

type Action = 'show' | 'list' | 'jump' | 'split' | 'preview';

interface Query extends LineRange {
  /** A pattern; for a definition, the start of the name. */
  readonly text: Bytes;
  readonly isWholeWord: boolean;
  readonly isDefinition: boolean;
  readonly skipsComments: boolean;
}

type Hit = IncludedLine & { readonly col: number };

function columnFinder(editor: Editor, query: Query): (text: Bytes) => number | undefined {
  const { ignorecase: ignoreCase, magic } = editor.options;
  const fold = (text: Bytes): Bytes => (ignoreCase ? foldCase(text) : text);
  if (query.isDefinition) {
    return (text) => {
      const col = definedNameStart(editor, text);
      const end = (col ?? 0) + query.text.length;
      const isWhole = !query.isWholeWord || !isKeywordAt(text, end, editor.buffer.keywords);
      return isWhole && fold(text.slice(col, end)) === fold(query.text) ? col : undefined;
    };
  }
  const pattern = patternFor(editor, query.isWholeWord ? `\\<${query.text}\\>` : query.text, { ignoreCase, magic });
  return (text) => {
    const col = pattern.exec(text)?.start;
    return col !== undefined && query.skipsComments && isInComment(editor.buffer, text, col) ? undefined : col;
  };
}

/** `onRepeat` hears of each file that is included once more, and so is not searched again. */
function* hitsOf(editor: Editor, query: Query, onRepeat?: (file: Bytes) => void): Generator<Hit> {
  const columnIn = columnFinder(editor, query);
  for (const line of walkIncluded(editor, query)) {
    if (line.inclusion?.isRepeated && line.inclusion.file) onRepeat?.(line.inclusion.file);
    const col = line.inclusion ? undefined : columnIn(line.text);
    if (col !== undefined) yield { ...line, col };
  }
}

/** A definition goes on over the lines that end with a backslash. `label` is its number in a list. */
function showHit({ messages, context }: Editor, { source, number }: Hit, isDefinition: boolean, label?: number): void {
  for (let line = number; line <= source.lines.lineCount; line++) {
    if (label === undefined && line === number) {
      if (!context.silent) messages.echo('');
    } else messages.line(label === undefined ? '' : `${String(label).padStart(3)}: `);
    if (label !== undefined) messages.append(`${String(line).padStart(4)} `, 'LineNr');
    messages.append(source.lines.line(line));
    if (!isDefinition || !source.lines.line(line).endsWith('\\')) return;
  }
}

function listHits(editor: Editor, query: Query): boolean {
  let [count, shown]: [number, IncludedFile | undefined] = [0, undefined];
  const listed = new Set<Bytes>();
  function noteRepeat(file: Bytes): void {
    if (!listed.has(file)) return;
    editor.messages.line(`${withTilde(editor, file)} (includes previously listed match)`, 'Directory');
    shown = undefined;
  }
  for (const hit of hitsOf(editor, query, noteRepeat)) {
    for (let source: IncludedFile | undefined = hit.source; source; source = source.parent) listed.add(source.name);
    const name = withTilde(editor, hit.source.name);
    if (count === 0) editor.messages.echo(name, 'Directory');
    else if (hit.source !== shown) editor.messages.line(name, 'Directory');
    shown = hit.source;
    showHit(editor, hit, query.isDefinition, ++count);
  }
  return count > 0;
}

function goToHit(editor: Editor, { source, number, col }: Hit, action: Action): void {
  const target = source.parent ? source.name : editor.buffer;
  const go = (): void => {
    if (!goToFile(editor, target, { isJump: true, line: number })) return;
    editor.window.moveTo({ line: number, col });
    clampCursor(editor.window);
  };
  if (action === 'preview') return inPreviewWindow(editor, go);
  if (action === 'split') unbind(splitWindow(editor));
  go();
}

function lookUp(editor: Editor, query: Query, action: Action, count: number): void {
  let left = count;
  if (action === 'list' && listHits(editor, query)) return;
  for (const hit of action === 'list' ? [] : hitsOf(editor, query)) {
    if (--left > 0) continue;
    if (!hit.source.parent && hit.number === editor.window.cursor.line && action !== 'preview')
      fail(E.matchOnCurrentLine);
    return action === 'show' ? showHit(editor, hit, query.isDefinition) : goToHit(editor, hit, action);
  }
  fail(query.isDefinition ? E.couldNotFindDefinition : E.couldNotFindPattern);
}

const keyRow = (keys: string, action: Action, isDefinition: boolean, help: string): NormalKey => ({
  keys,
  help,
  modes: 'n',
  run({ editor, window, count, count1, keys: typed }) {
    const { text } = cursorWord(editor, 'keyword');
    const range = { first: typed[0] === ']' ? window.cursor.line + 1 : 1, last: Infinity };
    lookUp(
      editor,
      { ...range, text, isWholeWord: true, isDefinition, skipsComments: count === 0 && action !== 'list' },
      action,
      count1,
    );
  },
});

export const IDENTIFIER_KEYS: readonly NormalKey[] = [
  keyRow('[i ]i', 'show', false, 'show the first line with the word under the cursor; with ], the next'),
  keyRow('[I ]I', 'list', false, 'list the lines with the word under the cursor; with ], those below'),
  keyRow('[<C-i> ]<C-i>', 'jump', false, 'jump to the line that [i or ]i shows'),
  keyRow('<C-w>i <C-w><C-i>', 'split', false, 'open a window on the line that [i shows'),
  keyRow('[d ]d', 'show', true, 'show the first definition of the macro under the cursor; with ], the next'),
  keyRow('[D ]D', 'list', true, 'list the definitions of the macro under the cursor; with ], those below'),
  keyRow('[<C-d> ]<C-d>', 'jump', true, 'jump to the line that [d or ]d shows'),
  keyRow('<C-w>d <C-w><C-d>', 'split', true, 'open a window on the line that [d shows'),
];

/** Only after `/pattern/` can another command follow. */
function argumentEnd(rest: Bytes): number {
  const start = /^\d*[ \t]*(?=\/)/.exec(rest)?.[0].length;
  const end = start === undefined ? rest.length : readDelimited(rest, start).end;
  return end + rest.slice(end).search(/\||$/);
}

function runCommand(
  { arg, first, last, bang }: CommandArguments,
  editor: Editor,
  action: Action,
  isDefinition: boolean,
): void {
  const [, count, rest] = /^(\d*)[ \t]*(.*)$/s.exec(arg) ?? [];
  const delimited = rest[0] === '/' ? readDelimited(rest, 0) : undefined;
  const extra = delimited ? rest.slice(delimited.end) : '';
  if (!/^[ \t]*("|$)/.test(extra)) fail(E.trailingText(extra));
  const query = {
    first,
    last,
    text: delimited?.source ?? rest,
    isWholeWord: !delimited,
    isDefinition,
    skipsComments: !bang,
  };
  lookUp(editor, query, action, Number(count || 1));
}

const commandRow = (name: string, action: Action, help: string): Command => ({
  name,
  help,
  range: 'all',
  bang: true,
  arg: 'optional',
  bar: argumentEnd,
  leaves: action !== 'show' && action !== 'list',
  run: (call, editor) => runCommand(call, editor, action, name[0] === 'd'),
});

const depthOf = ({ parent }: IncludedFile): number => (parent ? depthOf(parent) + 1 : 0);

/** `:checkpath`. A missing file is shown below the chain of those that lead to it. */
function checkPath(editor: Editor, listsAll: boolean): void {
  const { messages } = editor;
  const headed = new Set<IncludedFile>();
  const showHeadings = (source: IncludedFile): void => {
    if (headed.has(source)) return;
    headed.add(source);
    if (source.parent) showHeadings(source.parent);
    if (source.parent) messages.line(`${'  '.repeat(depthOf(source) - 1)}${withTilde(editor, source.name)} -->`);
    else messages.echo(`--- Included files ${listsAll ? '' : 'not found '}in path ---`, 'Title');
  };
  for (const { source, inclusion } of walkIncluded(editor, { first: 1, last: Infinity })) {
    if (!inclusion || (inclusion.file && !listsAll)) continue;
    const { file, written, isRepeated } = inclusion;
    showHeadings(source);
    messages.line('  '.repeat(depthOf(source)));
    messages.append(file && !isRepeated ? file : written, 'Directory');
    if (listsAll) messages.append(isRepeated ? '  (Already listed)' : file ? '' : '  NOT FOUND');
  }
  if (headed.size === 0) messages.show(listsAll ? 'No included files' : 'All included files were found');
}

export const IDENTIFIER_COMMANDS: readonly Command[] = [
  commandRow('is[earch]', 'show', 'show the first line with a word, also from included files'),
  commandRow('il[ist]', 'list', 'list the lines with a word, also from included files'),
  commandRow('ij[ump]', 'jump', 'jump to the line that :isearch shows'),
  commandRow('isp[lit]', 'split', 'open a window on the line that :isearch shows'),
  commandRow('ps[earch]', 'preview', 'preview the line that :isearch shows'),
  commandRow('ds[earch]', 'show', 'show the first definition of a macro, also from included files'),
  commandRow('dli[st]', 'list', 'list the definitions of a macro, also from included files'),
  commandRow('dj[ump]', 'jump', 'jump to the line that :dsearch shows'),
  commandRow('dsp[lit]', 'split', 'open a window on the line that :dsearch shows'),
  {
    name: 'che[ckpath]',
    help: 'list the included files that cannot be found; with !, all of them',
    bang: true,
    run: ({ bang }, editor) => checkPath(editor, bang),
  },
];

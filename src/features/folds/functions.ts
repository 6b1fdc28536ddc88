// The functions on folds.
import { closedFoldAt } from '../../editor/closed-folds.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { lineArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt, toText } from '../../vimscript/convert.ts';
import type { Value } from '../../vimscript/values.ts';
import { type Bytes, skipBlanks, trim, trimEnd, trimStart } from '../../base/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { commentEnds } from './create.ts';
import { markersOf } from './levels.ts';
import { PROVIDER } from './provider.ts';
import { pathTo } from './tree.ts';
import { foldsOf } from './window-folds.ts';

function closedFoldArg(editor: Editor, value: Value): LineRange | undefined {
  const line = lineArg(editor, value);
  return line > editor.buffer.lineCount ? undefined : closedFoldAt(editor.window, line);
}

function foldlevel([value]: Value[], editor: Editor): number {
  const line = lineArg(editor, value);
  const folds = foldsOf(editor.window);
  if (line < 1 || line > editor.buffer.lineCount || !editor.window.options.foldenable) return 0;
  if (folds.progress) return line === folds.progress.line ? folds.progress.level : -1;
  return pathTo(folds.current, line).length;
}

/** The first line with text, without the start of a C comment. */
function headline({ buffer }: Window, first: number, last: number): Bytes {
  let line = first;
  while (line < last && trim(buffer.line(line)) === '') line++;
  const text = trimStart(buffer.line(line));
  if (!/^\/[*/]/.test(text)) return text;
  const rest = trimStart(text.slice(2));
  return rest === '' && line + 1 < last ? trimStart(trimStart(buffer.line(line + 1)).replace(/^\*/, '')) : rest;
}

/** Takes out the fold markers, and the first start and end of 'commentstring'. */
function withoutMarkers(window: Window, text: Bytes): Bytes {
  const [opener, closer] = commentEnds(window).map(trim);
  let unseen = [opener, closer].filter((end) => end !== '');
  let result = '';
  for (let at = 0; at < text.length;) {
    const marker = markersOf(window).find((each) => text.startsWith(each, at));
    const removed = marker ?? unseen.find((end) => text.startsWith(end, at));
    if (removed === undefined) result += text[at++];
    else {
      if (!marker) unseen = unseen.toSpliced(unseen.indexOf(removed), 1);
      else if (trimEnd(result).endsWith(opener)) result = result.slice(0, trimEnd(result).length - opener.length);
      at += removed.length;
      at = skipBlanks(text, marker && /\d/.test(text.charAt(at)) ? at + 1 : at);
    }
  }
  return result;
}

function foldtext(_args: Value[], { window, vimVariables }: Editor): Bytes {
  const [first, last] = ['foldstart', 'foldend'].map((name) => toInt(vimVariables.get(name) ?? 0));
  const dashes = toText(vimVariables.get('folddashes') ?? '');
  if (first < 1 || last > window.buffer.lineCount) return '';
  const count = `${String(last - first + 1).padStart(3)} ${first === last ? 'line' : 'lines'}`;
  return `+-${dashes}${count}: ${withoutMarkers(window, headline(window, first, last))}`;
}

function foldtextresult([value]: Value[], editor: Editor): Bytes {
  const fold = closedFoldArg(editor, value);
  return fold ? PROVIDER.textOf(editor.window, { first: lineArg(editor, value), last: fold.last }) : '';
}

export const FOLD_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'foldclosed',
    signature: '(lnum: number|string): number',
    help: 'the first line of the closed fold at a line, or -1',
    run: ([line], editor) => closedFoldArg(editor, line)?.first ?? -1,
  },
  {
    name: 'foldclosedend',
    signature: '(lnum: number|string): number',
    help: 'the last line of the closed fold at a line, or -1',
    run: ([line], editor) => closedFoldArg(editor, line)?.last ?? -1,
  },
  { name: 'foldlevel', signature: '(lnum: number|string): number', help: 'how many folds hold a line', run: foldlevel },
  { name: 'foldtext', signature: '(): string', help: "the usual text of a closed fold, for 'foldtext'", run: foldtext },
  {
    name: 'foldtextresult',
    signature: '(lnum: number|string): string',
    help: 'the text that the closed fold at a line shows',
    run: foldtextresult,
  },
];

// `gd`, `gD` and `searchdecl()`: the first use of a word, taken for its declaration.
import { findUnmatched } from '../../editing/brackets.ts';
import { findMatch } from '../../editing/find.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import { cursorWord } from '../../editor/cursor-word.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { compileSaved, keepPattern, lastSearch, saveLastSearch } from '../../editor/last-search.ts';
import type { Motion } from '../../modes/normal/table.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toText } from '../../vimscript/convert.ts';
import { type Bytes, trim } from '../../base/bytes.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { MAX_COL, type Position } from '../../text/position.ts';
import { isCode, startsWithLeader } from './comments.ts';

/** The line of the `{` that opens the function around `line`, and the first line of the paragraph that leads to it. */
function functionStart(buffer: TextBuffer, line: number): { body: number; head: number } {
  let body = Math.max(1, line - 1);
  while (body > 1 && buffer.line(body)[0] !== '{') body--;
  let head = body;
  while (head > 1 && trim(buffer.line(head)) !== '') head--;
  return { body, head };
}

/** The uses from the line `first` up to the line before `end`, but for those in a block that has closed by then. */
function* usesOf(
  buffer: TextBuffer,
  pattern: Pattern,
  first: number,
  end: number,
  onlyOpenBlocks: boolean,
): Generator<Position> {
  const after = (from: Position, acceptsStart = false): Position | undefined =>
    findMatch(buffer, pattern, from, { acceptsStart, stopLine: end })?.position;
  for (let use = after({ line: first, col: 0 }, true); use && use.line < end;) {
    const closer =
      onlyOpenBlocks &&
      findUnmatched(buffer, use, { wanted: '}', partner: '{', forward: true, maxLines: end - use.line + 1 });
    if (closer && closer.line < end) use = closer;
    else if (startsWithLeader(buffer, buffer.line(use.line))) use = { line: use.line, col: MAX_COL };
    else yield use;
    use = after(use);
  }
}

/** Locally, the last use before the function's body wins, since old C names a parameter twice. */
function findDeclaration(editor: Editor, word: Bytes, isLocal: boolean, onlyOpenBlocks: boolean): Position | undefined {
  const { buffer, cursor } = editor.window;
  const source = isKeywordAt(word, 0, buffer.keywords) ? `\\V\\<${word}\\>` : `\\V${word}`;
  const saved = { source, magic: editor.options.magic, smartCase: false };
  keepPattern(editor, saved, 'search');
  const { body, head } = isLocal ? functionStart(buffer, cursor.line) : { body: 1, head: 1 };
  let parameter: Position | undefined;
  for (const use of usesOf(buffer, compileSaved(editor, saved), head, cursor.line, onlyOpenBlocks)) {
    const isInCode = isCode(buffer.line(use.line), use.col);
    if (parameter && (use.line >= body || !isInCode)) break;
    if (isInCode && use.line >= body) return use;
    if (isInCode) parameter = use;
  }
  return parameter;
}

const motionRow = (keys: string, isLocal: boolean, help: string): Motion => ({
  keys,
  help,
  jump: true,
  opensFold: 'search',
  move({ editor, count }) {
    const to = findDeclaration(editor, cursorWord(editor, 'keyword').text, isLocal, count > 0);
    if (to) lastSearch(editor).setDirection(true);
    return to && { to };
  },
});

export const DECLARATION_MOTIONS: readonly Motion[] = [
  motionRow('gd', true, 'to the first use of the word in this function'),
  motionRow('gD', false, 'to the first use of the word in the file'),
];

export const SEARCH_DECLARATION: Builtin<Editor> = {
  name: 'searchdecl',
  signature: '(name: string, global?: bool, thisblock?: bool): number',
  help: 'go to the declaration of a name; 0 when it was found',
  onError: 1,
  run([name, isGlobal, onlyOpenBlocks], editor) {
    const restore = saveLastSearch(editor);
    const found = findDeclaration(editor, toText(name), !toBool(isGlobal), toBool(onlyOpenBlocks));
    restore();
    pushJump(editor.window);
    if (found) editor.window.moveTo(found);
    return Number(!found);
  },
};

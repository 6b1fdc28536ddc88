// Going to the place that one tag names. A search is a list of ever looser tries, of which the first that finds wins.
import { findMatch } from '../../editing/find.ts';
import { clampCursor, moveToLine } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { keepPattern } from '../../editor/last-search.ts';
import { ifValid, patternFor } from '../../editor/patterns.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp, MAX_COL, type Position } from '../../text/position.ts';
import { addressEnd, fieldOf, type Tag } from './tag.ts';
import { withContext } from '../../editor/context.ts';

/** The commands that some programs write in place of an address. They only move the cursor. */
const POSITION = /^(?:call cursor\(\d+, *\d+\)|norm(?:al)?!? \d+G\d+\|?|go(?:to)? \d+|\$)$/;

interface SearchTry {
  readonly source: Bytes;
  readonly ignoreCase: boolean;
  readonly isGuess?: boolean;
}

/** When the line has changed since the tags were made, something that looks like a definition will do. */
const triesFor = ({ name }: Tag, source: Bytes): SearchTry[] => [
  { source, ignoreCase: false },
  { source, ignoreCase: true },
  { source: `^${name}\\s\\*(`, ignoreCase: true, isGuess: true },
  { source: `^\\[#a-zA-Z_]\\.\\*\\<${name}\\s\\*(`, ignoreCase: true, isGuess: true },
];

/** It starts beyond `line`, and goes round the whole buffer. */
function search(
  editor: Editor,
  { source, ignoreCase }: SearchTry,
  line: number,
  backward: boolean,
): Position | undefined {
  const pattern = ifValid(() => patternFor(editor, source, { ignoreCase, magic: false }));
  return (
    pattern &&
    findMatch(editor.buffer, pattern, { line, col: backward ? 0 : MAX_COL }, { backward, wraps: true })?.position
  );
}

function searchLoosely(editor: Editor, tag: Tag, source: Bytes, backward: boolean): Position {
  const line = clamp((parseInt(fieldOf(tag, 'line') ?? '', 10) || 1) - 1, 0, editor.buffer.lineCount);
  for (const [index, attempt] of triesFor(tag, source).entries()) {
    const found = search(editor, attempt, attempt.isGuess ? 0 : line, backward && !attempt.isGuess);
    if (!found) continue;
    if (attempt.isGuess || (index > 0 && !editor.options.ignorecase)) editor.messages.show(E.couldNotFindTag);
    return found;
  }
  return fail(E.cannotFindTagPattern);
}

/** Like an Ex address, each search after a `;` goes on from the line before. */
function followSteps(editor: Editor, address: Bytes): number {
  let line = 1;
  for (let at = 0; at < address.length; at++) {
    const digits = /^\d*/.exec(address.slice(at))?.[0] ?? '';
    const { source, end } = digits ? { source: '', end: at + digits.length } : readDelimited(address, at, false);
    const found = digits
      ? { line: Number(digits) }
      : search(editor, { source, ignoreCase: editor.options.ignorecase }, line, address[at] === '?');
    line = Math.min(found?.line ?? fail(E.patternNotFound(source)), editor.buffer.lineCount);
    at = end;
  }
  return Math.max(1, line);
}

/** In the current window, which shows the tag's file. A tags file can name a place, but never run a command. */
export function placeCursorAtTag(editor: Editor, tag: Tag): void {
  const { window } = editor;
  const { address } = tag;
  const only = /^[/?]/.test(address) ? readDelimited(address, 0, false) : undefined;
  if (only?.end === address.length) {
    if (editor.options.cpoptions.includes('t'))
      keepPattern(editor, { source: only.source, magic: false, smartCase: false }, 'search');
    window.moveTo(searchLoosely(editor, tag, only.source, address[0] === '?'));
    // Emacs gives a byte offset after the line number.
  } else if (/^(?:;|,\d*)?$/.test(address.slice(addressEnd(address))))
    moveToLine(window, followSteps(editor, address.slice(0, addressEnd(address))));
  else if (tag.isScripted || POSITION.test(address)) {
    window.moveTo({ line: 1, col: 0 });
    withContext(editor, { sandbox: true, secure: true }, () => editor.runEx(address));
  } else fail(E.notAllowedWhenSecure);
  clampCursor(window);
}

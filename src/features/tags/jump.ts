// Going to the place that one tag names.
import { findMatch } from '../../editing/find.ts';
import { clampCursor, moveToLine } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { lastSearch } from '../../editor/last-search.ts';
import { ifValid, patternFor } from '../../editor/patterns.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { clamp, MAX_COL, type Position } from '../../text/position.ts';
import { addressEnd, fieldOf, type Tag } from './tag.ts';
import { withContext } from '../../editor/context.ts';

function search(
  editor: Editor,
  source: Bytes,
  line: number,
  backward: boolean,
  ignoreCase: boolean,
): Position | undefined {
  const pattern = ifValid(() => patternFor(editor, source, { magic: false, ignoreCase }));
  const from = { line, col: backward || line === 0 ? 0 : MAX_COL };
  return pattern && findMatch(editor.buffer, pattern, from, { backward, wraps: true })?.position;
}

/** When the line has changed since the tags were made, something that looks like a definition will do. */
function searchOrGuess(editor: Editor, tag: Tag, source: Bytes, line: number, backward: boolean): Position {
  const exact = search(editor, source, line, backward, false);
  if (exact) return exact;
  const inOtherCase = search(editor, source, line, backward, true);
  if (inOtherCase && editor.options.ignorecase) return inOtherCase;
  const name = tag.name.replaceAll('\\', '\\\\');
  const guess =
    inOtherCase ??
    search(editor, `^${name}\\s\\*(`, 0, false, true) ??
    search(editor, `^\\[#a-zA-Z_]\\.\\*\\<${name}\\s\\*(`, 0, false, true) ??
    fail("E434: Can't find tag pattern");
  editor.messages.show("E435: Couldn't find tag, just guessing!");
  return guess;
}

function followAddress(editor: Editor, tag: Tag, address: Bytes): void {
  const { window, buffer } = editor;
  let line = Math.max(Number(fieldOf(tag, 'line') ?? 0) - 1, 0) || 0;
  for (let at = 0; at < address.length; at++) {
    const digits = /^\d+/.exec(address.slice(at))?.[0];
    if (digits) {
      moveToLine(window, clamp(Number(digits), 1, buffer.lineCount));
      at += digits.length;
    } else {
      const { source, end } = readDelimited(address, at, false);
      window.moveTo(searchOrGuess(editor, tag, source, Math.min(line, buffer.lineCount), address[at] === '?'));
      if (editor.options.cpoptions.includes('t'))
        lastSearch(editor).remember('search', { source, magic: false, smartCase: false });
      at = end;
    }
    line = window.cursor.line;
  }
}

function runSandboxed(editor: Editor, command: Bytes): void {
  editor.window.moveTo({ line: 1, col: 0 });
  withContext(editor, { sandbox: true }, () => editor.runEx(command));
}

/** In the current window, which shows the tag's file. A tags file can name a place, but never run a command. */
export function placeCursorAtTag(editor: Editor, tag: Tag): void {
  const { address } = tag;
  const [, line, column] = /^(?:call cursor\(|norm(?:al)?!? )(\d+)(?:, ?|G)(\d+)[)|]\|?$/.exec(address) ?? [];
  const end = addressEnd(address);
  // A comment may follow, or in the format of Emacs a byte offset.
  if (/^(?:,\d*|;?[ \t]*(?:".*)?)$/s.test(address.slice(end))) followAddress(editor, tag, address.slice(0, end));
  else if (line) editor.window.moveTo({ line: Number(line), col: Math.max(Number(column) - 1, 0) });
  else if (tag.isScripted) runSandboxed(editor, address);
  else fail(`E12: A tags file may not run a command: ${address}`);
  clampCursor(editor.window);
}

// `:write` in a list's window: the texts that were edited there replace their lines in the files.
import type { TextBuffer } from '../../editor/buffer.ts';
import { setLine } from '../../editor/edit.ts';
import { saveBuffer } from '../../workspace/save.ts';
import { markWritten } from '../../editor/undo.ts';
import { ensureLoaded } from '../../workspace/open.ts';
import { releaseBuffer } from '../../workspace/release.ts';
import { type Bytes, lineToString, skipBlanks, stringToLine, trimStart } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { bufferOf, type QuickfixEntry } from './lists.ts';
import { silently } from '../../editor/context.ts';

interface Edit {
  readonly entry: QuickfixEntry;
  readonly buffer: TextBuffer;
  /** Without the line's indent, which the window does not show. */
  readonly text: Bytes;
}

const HEAD = /^.*?\|[^|]*\| ?/;
const headOf = (line: Bytes): Bytes => HEAD.exec(line)?.[0].trimEnd() ?? '';

/** A line is known by the file and the place at its start, so lines may be sorted or deleted freely. */
function findEdits(window: TextBuffer, entries: readonly QuickfixEntry[]): Edit[] {
  const shown = entries.map((entry) => entry.shownAs);
  const unchanged = new Set(shown);
  const byHead = new Map(shown.map((line, i) => [headOf(line), entries[i]]));
  return window.text.lines().flatMap((line, i) => {
    if (unchanged.has(line) || line === '') return [];
    const entry = byHead.get(headOf(line));
    const buffer = entry && bufferOf(entry);
    if (!entry?.line || !buffer) fail(`Line ${i + 1} names no place of the list; nothing was written`);
    return { entry, buffer, text: line.replace(HEAD, '') };
  });
}

/** False when the file's line is no longer the one that was listed. */
function apply({ entry, buffer, text }: Edit): boolean {
  const old = buffer.line(entry.line);
  const fresh = old.slice(0, skipBlanks(old)) + text;
  if (entry.isDeleted || entry.line > buffer.lineCount) return false;
  if (old !== fresh && trimStart(old) !== stringToLine(trimStart(entry.text))) return false;
  if (old !== fresh) setLine(buffer, entry.line, fresh);
  return true;
}

/** A buffer that has other changes is edited but not saved. Gives the edits that were refused. */
function editFile(buffer: TextBuffer, edits: readonly Edit[]): Edit[] {
  const { isLoaded } = buffer;
  ensureLoaded(buffer);
  const hasOwnChanges = buffer.options.modified;
  buffer.undo.close();
  const refused = edits.filter((edit) => !apply(edit));
  buffer.undo.close();
  for (const { entry, text } of edits.filter((edit) => !refused.includes(edit))) {
    entry.text = lineToString(buffer.line(entry.line));
    entry.shownAs = `${headOf(entry.shownAs)} ${text}`;
  }
  if (buffer.options.modified && !hasOwnChanges) saveBuffer(buffer);
  if (!buffer.options.modified && !isLoaded) releaseBuffer(buffer, 'unload');
  return refused;
}

function groupByBuffer(edits: readonly Edit[]): Map<TextBuffer, Edit[]> {
  const groups = new Map<TextBuffer, Edit[]>();
  for (const edit of edits) {
    const group = groups.get(edit.buffer);
    if (group) group.push(edit);
    else groups.set(edit.buffer, [edit]);
  }
  return groups;
}

export function writeBack(window: TextBuffer, entries: readonly QuickfixEntry[]): void {
  const { editor } = window;
  const edits = findEdits(window, entries);
  const byBuffer = groupByBuffer(edits);
  const refused = silently(editor, () => [...byBuffer].flatMap(([buffer, own]) => editFile(buffer, own)));
  const unsaved = [...byBuffer.keys()].filter(({ options }) => options.modified).map(({ name }) => name);
  const done = edits.length - refused.length;
  editor.messages.show(
    `${done} line${done === 1 ? '' : 's'} changed${unsaved.length > 0 ? `; not yet written: ${unsaved.join(', ')}` : ''}`,
  );
  if (refused.length > 0)
    fail(
      `Left alone, as changed since: ${refused.map(({ entry, buffer }) => `${buffer.name}:${entry.line}`).join(', ')}`,
    );
  window.options.modified = false;
  markWritten(window);
}

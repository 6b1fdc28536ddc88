// Joining lines.
import type { TextBuffer } from '../editor/buffer.ts';
import { clampCursor } from '../layout/cursor.ts';
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import type { Window } from '../editor/window.ts';
import { type Bytes, isBlank, skipBlanks, trimEnd } from '../base/bytes.ts';
import { codeAt, lastCluster } from '../base/utf8.ts';
import { commentParts, hasFormatFlag, leaderOf } from './comments.ts';
import type { Line } from '../text/position.ts';
import { EditList } from '../text/edit-list.ts';
import { applyEdit } from '../editor/edit.ts';
import { Lines } from '../text/lines.ts';

interface JoinStyle {
  /** `gJ`: no blank is added or removed. */
  readonly keepsBlanks?: boolean;
  /** Comment leaders stay, whatever 'formatoptions' says. */
  readonly keepsLeaders?: boolean;
  /** `[` and `]` stay where they are. */
  readonly keepsChangeMarks?: boolean;
}

/** How one line goes into the result. */
interface Part {
  /** The bytes taken off its start. */
  readonly dropped: number;
  /** The spaces put before it. */
  readonly spaces: number;
  /** Where its text starts in the result. */
  readonly col: number;
}

/** What may go between two lines. */
const SPACES = ['', ' ', '  '];

/** Punctuation of the wide scripts, which has its space built in. */
const absorbsSpace = (code: number): boolean =>
  (code >= 0x2000 && code <= 0x206f) ||
  (code >= 0x2e00 && code <= 0x2e7f) ||
  (code >= 0x3000 && code <= 0x303f) ||
  (code >= 0xff01 && code <= 0xff0f) ||
  (code >= 0xff1a && code <= 0xff20) ||
  (code >= 0xff3b && code <= 0xff40) ||
  (code >= 0xff5b && code <= 0xff65);

/** The flags `M` and `B` of 'formatoptions' join wide chars without a space. */
function joinsTightly(formatoptions: Bytes, before: Bytes, after: Bytes): boolean {
  if (!formatoptions.includes('M') && !formatoptions.includes('B')) return false;
  const [last, first] = [codeAt(before, lastCluster(before)), codeAt(after, 0)];
  if (formatoptions.includes('M')) return last > 0xff || first > 0xff;
  return (first > 0xff || absorbsSpace(last)) && (last > 0xff || absorbsSpace(first));
}

export function spacesBetween({ options, editor }: TextBuffer, before: Bytes, after: Bytes): number {
  if (after === '' || after[0] === ')' || before.endsWith('\t')) return 0;
  if (joinsTightly(options.formatoptions, before, after)) return 0;
  const hasSpace = before.endsWith(' ');
  const last = before.charAt(before.length - (hasSpace ? 2 : 1));
  const endsSentence = last === '.' || ((last === '?' || last === '!') && !editor.options.cpoptions.includes('j'));
  return (hasSpace ? 0 : 1) + (editor.options.joinspaces && endsSentence ? 1 : 0);
}

/** Whether the last comment marker in a line leaves a comment open. Of two that overlap, the first counts. */
export function endsInComment(buffer: TextBuffer, line: Bytes): boolean {
  const markers = commentParts(buffer).flatMap(({ text, flags }) => {
    const start = flags.includes('m') ? skipBlanks(line) : line.lastIndexOf(text);
    const end = start + text.length;
    const lacksBlank = flags.includes('b') && end < line.length && !isBlank(line.charCodeAt(end));
    return start < 0 || !line.startsWith(text, start) || lacksBlank ? [] : { start, end, isOpen: !flags.includes('e') };
  });
  let last = { end: 0, isOpen: false };
  for (const marker of markers.sort((a, b) => a.start - b.start || b.end - a.end))
    if (marker.start >= last.end) last = marker;
  return last.isOpen;
}

/** With the flag `j` of 'formatoptions', a comment that goes on in `line` loses its leader there. */
function droppedFrom(buffer: TextBuffer, line: Bytes, above: Bytes, style: JoinStyle): number {
  const dropsLeader = !style.keepsLeaders && hasFormatFlag(buffer, 'j') && endsInComment(buffer, above);
  const leader = dropsLeader ? leaderOf(buffer, line) : undefined;
  const length = leader && !leader.part.flags.includes('e') ? leader.length : 0;
  return style.keepsBlanks ? trimEnd(line.slice(0, length)).length : skipBlanks(line, length);
}

function joinTexts(buffer: TextBuffer, lines: readonly Bytes[], style: JoinStyle): { text: Bytes; parts: Part[] } {
  const parts: Part[] = [];
  let joined: Bytes = '';
  let before: Bytes = '';
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const dropped = index === 0 ? 0 : droppedFrom(buffer, line, lines[index - 1], style);
    const text = line.slice(dropped);
    const spaces = joined === '' || style.keepsBlanks ? 0 : spacesBetween(buffer, before, text);
    parts.push({ dropped, spaces, col: joined.length + spaces });
    joined += SPACES[spaces] + text;
    before = text;
    buffer.editor.checkInterrupt();
  }
  return { text: joined, parts };
}

/** Each line break, with the blanks after it, gives way to spaces. */
function seamsOf(first: Line, lines: readonly Bytes[], parts: readonly Part[]): EditList {
  const edits = new EditList();
  for (let index = 1; index < parts.length; index++) {
    const { dropped, spaces } = parts[index];
    const from = { line: first + index - 1, col: lines[index - 1].length };
    edits.add(from, { line: first + index, col: dropped }, SPACES[spaces]);
  }
  return edits;
}

/** Makes one line of `count` lines from `first` on, and puts the cursor at the last seam. */
export function joinLines(window: Window, first: Line, count: number, style: JoinStyle = {}): void {
  const { buffer, editor } = window;
  const lines = buffer.text.lines(first, first + count - 1, () => editor.poll());
  const { text, parts } = joinTexts(buffer, lines, style);
  applyEdit(buffer, first, count, Lines.ofLine(text), seamsOf(first, lines, parts));
  const firstSeam = { line: first, col: lines[0].length };
  noteChange(buffer, count > 1 ? { line: first + 1, col: 0 } : firstSeam);
  if (!style.keepsChangeMarks) setChangeMarks(buffer, firstSeam, { line: first, col: text.length });
  const { col, spaces } = parts[parts.length - 1];
  window.moveTo(editor.options.cpoptions.includes('q') ? firstSeam : { line: first, col: col - spaces });
  clampCursor(window);
}

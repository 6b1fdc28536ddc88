// Setting marks and going to them, and walking the jump list and the change list.
import { firstNonBlank, validPosition } from '../../layout/cursor.ts';
import { openFoldAfter } from '../../editor/fold-opening.ts';
import { Changes, changesBack, type Jump, stepThroughJumps } from '../../editor/marks/jumps.ts';
import { isLocalMarkName, setMark, usableMark } from '../../editor/marks/marks.ts';
import { ModeDetails } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { goToFile } from '../../workspace/edit-file.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp, comparePositions, MAX_COL, type Position } from '../../text/position.ts';
import type { KeyCall, Motion, NormalKey, Outcome, MotionTarget } from './table.ts';

function atMark(window: Window, position: Position, linewise: boolean): MotionTarget {
  const to = validPosition(window, position);
  return { to: linewise ? { line: to.line, col: firstNonBlank(window.buffer.line(to.line)) } : to, linewise };
}

function toMark({ editor, window, keys, char, operator }: KeyCall): Outcome {
  const place = usableMark(editor, char);
  const linewise = keys.endsWith("'");
  if (typeof place === 'string' || (operator && place.buffer !== window.buffer)) {
    window.wantsCursorColumn = true;
    if (operator && keys === '`') editor.state.get(ModeDetails).numberedEndsIn = 2;
    return fail(typeof place === 'string' ? place : E.markNotSet);
  }
  if (place.buffer === window.buffer) return atMark(window, place.position, linewise);
  if (!goToFile(editor, place.buffer, { line: 1, isJump: true })) return 'cancelled';
  return { ...atMark(editor.window, place.position, linewise), jump: false };
}

function toNearbyMark({ window, keys, count1 }: KeyCall): MotionTarget {
  const [direction, linewise] = [keys[0] === ']' ? 1 : -1, keys[1] === "'"];
  const marks = [...window.buffer.marks].filter(([name]) => isLocalMarkName(name)).map(([, position]) => position);
  marks.sort((a, b) => direction * comparePositions(a, b));
  let to = window.cursor;
  for (let left = count1; left > 0; left--) {
    const from = linewise ? { line: to.line, col: direction > 0 ? MAX_COL : 0 } : to;
    const next = marks.find((mark) => direction * comparePositions(mark, from) > 0);
    if (!next) break;
    to = next;
  }
  return atMark(window, to, linewise);
}

function goTo({ editor }: KeyCall, { buffer, position }: Jump): void {
  if (buffer !== editor.buffer && !goToFile(editor, buffer, { line: position.line })) return;
  if (position.line > buffer.lineCount && buffer.isLoaded) fail(E.markHasInvalidLineNumber);
  editor.window.moveTo(validPosition(editor.window, position));
  openFoldAfter(editor.window, 'mark');
}

function followJumps(call: KeyCall, direction: number): void {
  const place = stepThroughJumps(call.window, direction * call.count1);
  if (place) goTo(call, place);
  else call.editor.errors.beep();
}

function followChanges(call: KeyCall, direction: number): void {
  const { buffer, id } = call.window;
  const { entries, stepsBack } = buffer.state.get(Changes);
  const before = changesBack(call.window, buffer);
  if (entries.length === 0) fail(E.changelistEmpty);
  const steps = clamp(before - direction * call.count1, 1, entries.length);
  if (steps === before) fail(direction < 0 ? E.atStartOfChangelist : E.atEndOfChangelist);
  stepsBack.set(id, steps);
  goTo(call, { buffer, position: entries[entries.length - steps] });
}

function suspendSelect({ editor }: KeyCall): void {
  if (!editor.selection?.isSelect) return editor.errors.beep();
  editor.selection.isSelect = false;
  editor.state.get(ModeDetails).selectResumesIn = 2;
}

const MARK = { argument: 'name', opensFold: 'mark', move: toMark } as const;

export const MARK_MOTIONS: readonly Motion[] = [
  { keys: "'", help: 'to the line of a mark', jump: true, ...MARK },
  { keys: '`', help: 'to a mark', jump: true, numbered: true, ...MARK },
  { keys: "g'", help: 'to the line of a mark, without noting a jump', ...MARK },
  { keys: 'g`', help: 'to a mark, without noting a jump', ...MARK },
  { keys: "]'", help: 'to the next line with a small mark', jump: true, move: toNearbyMark },
  { keys: "['", help: 'to the previous line with a small mark', jump: true, move: toNearbyMark },
  { keys: ']`', help: 'to the next small mark', jump: true, move: toNearbyMark },
  { keys: '[`', help: 'to the previous small mark', jump: true, move: toNearbyMark },
];

export const MARK_KEYS: readonly NormalKey[] = [
  {
    keys: 'm',
    help: 'set a mark',
    argument: 'name',
    run: ({ editor, char }) => void (setMark(editor, char) || editor.errors.beep()),
  },
  { keys: '<C-o>', modes: 'n', help: 'go to an older place in the jump list', run: (call) => followJumps(call, -1) },
  { keys: '<Tab>', modes: 'n', help: 'go to a newer place in the jump list', run: (call) => followJumps(call, 1) },
  { keys: '<C-o>', modes: 'x', help: 'in Select mode, run one command of Visual mode', run: suspendSelect },
  { keys: 'g;', modes: 'n', help: 'go to an older place in the change list', run: (call) => followChanges(call, -1) },
  { keys: 'g,', modes: 'n', help: 'go to a newer place in the change list', run: (call) => followChanges(call, 1) },
];

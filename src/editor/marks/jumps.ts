// The places that the cursor jumped from, and those where the text was changed.
import { type Position, samePosition } from '../../text/position.ts';
import type { TextBuffer } from '../buffer.ts';
import type { Editor } from '../editor.ts';
import { Signal } from '../../base/signal.ts';
import type { Window } from '../window.ts';

const MAX_ENTRIES = 100;

/** A position in any buffer. */
export interface Jump {
  readonly buffer: TextBuffer;
  position: Position;
}

/** A window's jump list. */
export class Jumps {
  /** Oldest first. Read them through `jumpList`, which drops the duplicates. */
  entries: Jump[] = [];
  /** Where CTRL-O and CTRL-I are; the length when they have not been used. */
  index = 0;
  /** The `'` mark. */
  context: Position | undefined = { line: 1, col: 0 };
  /** The `'` mark from before the running command, in case its jump goes nowhere. */
  previousContext: Position | undefined = undefined;
}

export class JumpRules {
  /** Before the jump list or a global mark is read: those of earlier sessions are loaded only then. */
  readonly onLookup = new Signal();
}

/** Notes the place that a jump leaves, in the `'` mark and the jump list. */
export function pushJump(window: Window, from: Position = window.cursor): void {
  const { editor } = window;
  if (editor.context.inGlobal || editor.modifiers.keepjumps || editor.context.keepsJumps) return;
  const jumps = window.state.get(Jumps);
  jumps.previousContext = jumps.context;
  jumps.context = from;
  if (jumps.entries.push({ buffer: window.buffer, position: from }) > MAX_ENTRIES) jumps.entries.shift();
  jumps.index = jumps.entries.length;
}

/** After a command: a jump that went nowhere, or whose start was deleted, leaves the `'` mark as it was. */
export function settleJump(window: Window): void {
  const jumps = window.state.get(Jumps);
  if (!jumps.previousContext) return;
  if (!jumps.context || samePosition(jumps.context, window.cursor)) jumps.context = jumps.previousContext;
  jumps.previousContext = undefined;
}

/** The jump list with only the newest entry for each line, and none for a wiped buffer. */
export function jumpList(window: Window): Jumps {
  window.editor.state.get(JumpRules).onLookup.emit();
  const jumps = window.state.get(Jumps);
  const { entries } = jumps;
  const isKept = ({ buffer, position }: Jump, at: number): boolean =>
    window.editor.buffers.has(buffer.number) &&
    entries.findLastIndex((other) => other.buffer === buffer && other.position.line === position.line) === at;
  jumps.index = entries.slice(0, jumps.index).filter(isKept).length;
  jumps.entries = entries.filter(isKept);
  return jumps;
}

/** Moves `steps` through the jump list, negative for older; undefined when that leads out of it. */
export function stepThroughJumps(window: Window, steps: number): Jump | undefined {
  const jumps = jumpList(window);
  if (!jumps.entries[jumps.index + steps]) return undefined;
  if (jumps.index === jumps.entries.length) {
    pushJump(window);
    jumps.index--;
  }
  const place: Jump | undefined = jumps.entries[jumps.index + steps];
  if (place) jumps.index += steps;
  return place;
}

/** A new window starts with the jumps of the one that was split. */
export function copyJumps(from: Window, to: Window): void {
  const source = from.state.get(Jumps);
  Object.assign(to.state.get(Jumps), source, { entries: source.entries.map((place) => ({ ...place })) });
  const { stepsBack } = from.buffer.state.get(Changes);
  if (stepsBack.has(from.id)) stepsBack.set(to.id, changesBack(from, from.buffer));
}

/** A buffer's change list, oldest first. */
export class Changes {
  entries: Position[] = [];
  /** The undo step that made the newest entry: one step makes only one. */
  undoStep = 0;
  /** How far from its end `g;` and `g,` have come, by window id. */
  readonly stepsBack = new Map<number, number>();
}

export const changesBack = (window: Window, buffer: TextBuffer): number =>
  buffer.state.get(Changes).stepsBack.get(window.id) ?? 0;

function isNear(buffer: TextBuffer, a: Position, b: Position): boolean {
  return a.line === b.line && Math.abs(a.col - b.col) <= (buffer.options.textwidth || 79);
}

/** Sets the `.` mark and the change list. Each edit does this itself; call it to name a more exact place. */
export function noteChange(buffer: TextBuffer, position: Position): void {
  const editor: Editor = buffer.editor;
  if (editor.modifiers.keepjumps) return;
  buffer.marks.set('.', position);
  const changes = buffer.state.get(Changes);
  const { entries } = changes;
  const isNewStep = changes.undoStep !== buffer.undo.lastNumber;
  if (entries.length === 0 || (isNewStep && !isNear(buffer, entries[entries.length - 1], position))) {
    changes.undoStep = buffer.undo.lastNumber;
    if (entries.push(position) > MAX_ENTRIES) entries.shift();
  } else entries[entries.length - 1] = position;
  if (changes.stepsBack.size > 0) changes.stepsBack.delete(editor.window.id);
}

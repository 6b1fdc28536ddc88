// What all text objects have in common.
import type { Shape } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import type { Position } from '../../text/position.ts';
import { Walker } from '../walker.ts';

export interface ObjectRequest {
  readonly window: Window;
  readonly count: number;
  /** `a`, not `i`. */
  readonly isAround: boolean;
  /** The other end of the selection; undefined after an operator. */
  readonly anchor: Position | undefined;
  /** There is a selection, and 'selection' is "exclusive". */
  readonly isExclusive: boolean;
}

/** The text from `from` to `to`; for a selection these are its new anchor and cursor. */
export interface TextObject {
  readonly from?: Position;
  readonly to: Position;
  readonly inclusive?: boolean;
  readonly linewise?: boolean;
  /** An exclusive end in the first column takes the line break before it. */
  readonly keepsEnd?: boolean;
  /** The selection's new shape. */
  readonly shape?: Shape;
  /** There is no such object, but the cursor has come to `to`. */
  readonly failed?: boolean;
}

export type ObjectFinder = (request: ObjectRequest) => TextObject | undefined;

/** The position one step of a walker away. */
export function stepped(
  window: Window,
  from: Position,
  step: 'forward' | 'backward' | 'nextChar' | 'previousChar',
): Position {
  const walker = new Walker(window.buffer, from);
  walker[step]();
  return walker.position;
}

/** Objects of chars turn a selection of lines into one of chars, and leave a block a block. */
export const shapeForChars = ({ editor }: Window): Shape => (editor.selection?.shape === 'block' ? 'block' : 'char');

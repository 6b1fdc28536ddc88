import type { Position } from '../text/position.ts';

/** Visual and Select mode are 'normal' with a selection. */
export type Mode = 'normal' | 'operator' | 'insert' | 'replace' | 'virtualReplace' | 'cmdline' | 'terminal' | 'prompt';

/** The shape of a selection, a register or an operator's text. */
export type Shape = 'char' | 'line' | 'block';

export interface Selection {
  shape: Shape;
  /** The end that the cursor is not at. */
  anchor: Position;
  /** Select mode, not Visual mode. */
  isSelect: boolean;
}

export const isInserting = (mode: Mode): boolean =>
  mode === 'insert' || mode === 'replace' || mode === 'virtualReplace';

import type { Bytes } from '../base/bytes.ts';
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

/** What `editor.mode` alone does not say. */
export class ModeDetails {
  /** CTRL-O in Select mode: how many more commands end before Select mode is back. */
  selectResumesIn = 0;
  /** An operator has failed on a backtick's mark: how many more commands end before deletes stop going to `"1`. */
  numberedEndsIn = 0;
  /** `r` waits for its char. */
  awaitsReplacement = false;
  /** From `v`, `V` or CTRL-V after an operator. */
  forcedShape: Shape | undefined = undefined;
}

/** The key that starts a selection of each shape, which is also how scripts name the shape. */
export const SHAPE_KEYS: Readonly<Record<Shape, Bytes>> = { char: 'v', line: 'V', block: '\x16' };

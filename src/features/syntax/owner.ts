// Whose syntax a window shows: its buffer's, or after `:ownsyntax` its own.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Window } from '../../editor/window.ts';
import { Syntax } from './rules.ts';

/** A slot of buffers and of windows. */
export class SyntaxSlot {
  syntax = new Syntax();
}

export const slotOf = (window: Window): SyntaxSlot =>
  window.state.peek(SyntaxSlot) ?? window.buffer.state.get(SyntaxSlot);

/** Undefined when nothing is defined. */
export function definedSyntax(window: Window): Syntax | undefined {
  const syntax = (window.state.peek(SyntaxSlot) ?? window.buffer.state.peek(SyntaxSlot))?.syntax;
  return syntax?.isEmpty ? undefined : syntax;
}

export const dropBufferSyntax = (buffer: TextBuffer): void => buffer.state.drop(SyntaxSlot);

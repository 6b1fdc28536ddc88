// The columns to the left of a window's text.
import { inputState } from '../editor/input/input-state.ts';
import type { Window } from '../editor/window.ts';
import { LayoutProviders } from './providers.ts';

const SIGN_WIDTH = 2;

const hasNumbers = ({ options }: Window): boolean => options.number || options.relativenumber;

const hasSigns = (window: Window): boolean =>
  window.editor.state.get(LayoutProviders).signs.all.some((provider) => provider.hasSigns(window));

export const signsReplaceNumbers = (window: Window): boolean =>
  window.options.signcolumn === 'number' && hasNumbers(window);

export function signColumnWidth(window: Window): number {
  const { signcolumn } = window.options;
  if (signcolumn === 'no' || signsReplaceNumbers(window)) return 0;
  return signcolumn === 'yes' || hasSigns(window) ? SIGN_WIDTH : 0;
}

/** With the space after the number. */
export function numberColumnWidth(window: Window): number {
  if (!hasNumbers(window)) return 0;
  const { number, numberwidth } = window.options;
  const digits = String(number ? window.buffer.lineCount : window.height).length;
  return Math.max(digits + 1, numberwidth, signsReplaceNumbers(window) && hasSigns(window) ? SIGN_WIDTH + 1 : 0);
}

/** The char that the command-line window shows before each line; '' in any other window. */
export function commandWindowMark(window: Window): string {
  const { commandWindow } = inputState(window.editor);
  return commandWindow?.window === window ? commandWindow.kind : '';
}

export const gutterWidth = (window: Window): number =>
  commandWindowMark(window).length + window.options.foldcolumn + signColumnWidth(window) + numberColumnWidth(window);

/** With `n` in 'cpoptions', the rows after a line's first have this many more cells for text. */
export const reclaimedWidth = (window: Window): number =>
  hasNumbers(window) && window.editor.options.cpoptions.includes('n') ? numberColumnWidth(window) : 0;

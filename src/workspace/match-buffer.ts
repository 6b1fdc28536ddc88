// Finding a buffer by a part of its name.
import { globToPattern } from '../pattern/glob.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';
import { withTilde } from '../editor/files/paths.ts';
import { ifValid, patternFor } from '../editor/patterns.ts';
import { alternateBuffer } from './buffers.ts';

/** Gives a function that says under which of its names a pattern finds a buffer, if it does. */
export function nameMatcher(editor: Editor, source: Bytes): (buffer: TextBuffer) => Bytes | undefined {
  const pattern = ifValid(() => patternFor(editor, source, { ignoreCase: editor.options.fileignorecase }));
  const mayWantTilde = source.includes('~');
  const matches = (name: Bytes): boolean =>
    name !== '' &&
    pattern !== undefined &&
    (pattern.test(name) || (mayWantTilde && pattern.test(withTilde(editor, name))));
  return ({ name, path }) => (matches(name) ? name : matches(path) ? path : undefined);
}

/** One match anywhere wins; of several, one at the start, at the end or of the whole name. Otherwise gives them all. */
export function bestMatches(editor: Editor, candidates: readonly TextBuffer[], wildcard: Bytes): TextBuffer[] {
  const whole = globToPattern(wildcard);
  const open = whole.replace(/(?<=[^])\$$/, '');
  let several: TextBuffer[] = [];
  for (const source of [open.replace(/^\^/, ''), open, whole.replace(/^\^/, ''), whole]) {
    const found = (several.length > 0 ? several : candidates).filter(nameMatcher(editor, source));
    if (found.length === 1 || (found.length === 0 && several.length === 0)) return found;
    if (several.length === 0) several = found;
  }
  return several;
}

/** Takes `%` and `#` too. Unlisted buffers are tried, when `triesUnlisted`, only if no listed one matches. */
export function buffersMatching(editor: Editor, wildcard: Bytes, triesUnlisted: boolean): TextBuffer[] {
  if (wildcard === '%') return [editor.buffer];
  if (wildcard === '#') return [alternateBuffer(editor)].filter((buffer) => buffer !== undefined);
  const among = (listed: boolean): TextBuffer[] =>
    bestMatches(
      editor,
      [...editor.buffers.values()].filter((buffer) => buffer.options.buflisted === listed),
      wildcard,
    );
  const found = among(true);
  return found.length === 0 && triesUnlisted ? among(false) : found;
}

export const needMatchingBuffer = (editor: Editor, wildcard: Bytes, triesUnlisted: boolean): TextBuffer =>
  onlyMatch(editor, buffersMatching(editor, wildcard, triesUnlisted), wildcard);

export function onlyMatch(editor: Editor, found: readonly TextBuffer[], wildcard: Bytes): TextBuffer {
  // A pattern that is not valid has its own error.
  if (found.length === 0) patternFor(editor, globToPattern(wildcard));
  if (found.length > 1) fail(E.moreThanOneMatch(wildcard));
  return found[0] ?? fail(E.noMatchingBuffer(wildcard));
}

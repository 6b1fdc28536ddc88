// 'binary' switches off the options that would change a file's bytes by themselves.
import type { TextBuffer } from '../editor/buffer.ts';
import type { Editor } from '../editor/editor.ts';

const WHILE_BINARY = { textwidth: 0, wrapmargin: 0, modeline: false, expandtab: false };

class BeforeBinary {
  values: typeof WHILE_BINARY | undefined = undefined;
}

/** For a buffer's values or the global ones, after 'binary' was set there. */
export function followBinary(holder: TextBuffer | Editor, wasOn: boolean, isOn: boolean): void {
  const before = holder.state.get(BeforeBinary);
  const { textwidth, wrapmargin, modeline, expandtab } = holder.options;
  if (isOn && !wasOn) before.values = { textwidth, wrapmargin, modeline, expandtab };
  // A buffer that was made while the global value was on has nothing of its own to go back to.
  const editor = 'editor' in holder ? holder.editor : holder;
  if (isOn) Object.assign(holder.options, WHILE_BINARY);
  else if (wasOn) Object.assign(holder.options, before.values ?? editor.state.get(BeforeBinary).values);
}

/** For `++bin` and `++nobin`. */
export function setBinary(buffer: TextBuffer, binary: boolean | undefined): void {
  if (binary === undefined) return;
  followBinary(buffer, buffer.options.binary, binary);
  buffer.options.binary = binary;
}

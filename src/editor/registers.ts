// The registers, and the rules for which of them a yank or a delete fills.
import { toText } from '../vimscript/convert.ts';
import { VimList } from '../vimscript/values.ts';
import { type Bytes, lineToString, stringToLine } from '../base/bytes.ts';
import { Lines } from '../text/lines.ts';
import { textWidth } from '../base/width.ts';
import type { Editor } from './editor.ts';
import { type Shape, SHAPE_KEYS } from './mode.ts';
import { E } from '../base/errors.ts';

/** The text of a register. Whole lines can stay a passage of the buffer's text, so that a huge yank copies nothing. */
export class Register {
  constructor(
    private source: Bytes[] | Lines,
    readonly shape: Shape,
    /** The cells that a block is wide. */
    readonly width = 0,
  ) {}

  get lines(): readonly Bytes[] {
    return this.source instanceof Lines ? (this.source = this.source.lines()) : this.source;
  }

  get passage(): Lines {
    return this.source instanceof Lines ? this.source : Lines.ofLines(this.source);
  }

  get lineCount(): number {
    return this.source instanceof Lines ? this.source.lineCount : this.source.length;
  }

  /** As a script String: what `@a` gives. */
  get text(): Bytes {
    return this.lines.map(lineToString).join('\n') + (this.shape === 'line' && this.lineCount > 0 ? '\n' : '');
  }

  /** What `getregtype()` gives. */
  get type(): Bytes {
    return SHAPE_KEYS[this.shape] + (this.shape === 'block' ? this.width : '');
  }
}

/** A register whose text is kept elsewhere, like `/` or `+`. */
export interface LinkedRegister {
  read(): Register | undefined;
  write?(content: Register): void;
}

export class Registers {
  /** `0` to `9`, `a` to `z` and `-`. */
  readonly stored = new Map<Bytes, Register>();
  readonly linked = new Map<Bytes, LinkedRegister>();
  /** The register that `"` stands for. */
  unnamed: Bytes | undefined = undefined;
  /** `.`: the keys of the last insert, without the command that began it and the Esc. */
  lastInserted: Bytes | undefined = undefined;
  /** `:` */
  lastCommandLine: Bytes | undefined = undefined;
  /** `=` */
  expression: Bytes = '';
  /** The lines of the register that was last appended to, which can grow in place. */
  growing: Bytes[] = [];
}

export const isReadableRegister = (name: Bytes): boolean => /^[a-zA-Z0-9"_*+#/.%:=-]$/.test(name);

export const isWritableRegister = (name: Bytes): boolean => /^[a-zA-Z0-9"_*+-]$/.test(name);

export const isAppending = (name: Bytes): boolean => name >= 'A' && name <= 'Z';

const oneLine = (text: Bytes | undefined): Register | undefined =>
  text === undefined ? undefined : new Register([stringToLine(text)], 'char');

/** A register that holds a script String. Without a shape, a final line break or CR makes it linewise. */
export function registerOfText(editor: Editor, text: Bytes, shape?: Shape, width?: number): Register {
  const chosen = shape ?? (/[\n\r]$/.test(text) ? 'line' : 'char');
  const lines = text.split('\n');
  if (chosen !== 'char' && text.endsWith('\n')) lines.pop();
  return registerOfLines(editor, lines, chosen, width);
}

export function registerOfLines(editor: Editor, lines: Bytes[], shape: Shape, width?: number): Register {
  if (shape !== 'block') return new Register(lines, shape);
  const widest = (): number =>
    lines.reduce((most, line) => Math.max(most, textWidth(line.replaceAll('\0', ' '), editor.widthRules)), 0);
  return new Register(lines, shape, width ?? widest());
}

/** The value of the `=` register as a String; a List gives a line for each item. */
export function evaluateExpressionRegister(editor: Editor): Bytes {
  const { expression } = editor.state.get(Registers);
  const value = expression === '' ? '' : editor.evaluate(expression);
  return value instanceof VimList ? value.items.map((item) => `${toText(item)}\n`).join('') : toText(value);
}

/** Any register; undefined when it is empty. Reading `=` evaluates it. No name means the unnamed register. */
export function getRegister(editor: Editor, name: Bytes = '"'): Register | undefined {
  const registers = editor.state.get(Registers);
  switch (name) {
    case '"':
      return getRegister(editor, registers.unnamed ?? '0');
    case '_':
      return oneLine('');
    case '.':
      return oneLine(registers.lastInserted);
    case ':':
      return oneLine(registers.lastCommandLine);
    case '%':
      return oneLine(editor.buffer.name || undefined);
    case '=':
      return registerOfText(editor, evaluateExpressionRegister(editor));
    default:
      return registers.stored.get(name.toLowerCase()) ?? registers.linked.get(name)?.read();
  }
}

/** `old` followed by `more`; with `joins`, the first new line goes on at the end of the last old one. */
export function appended(editor: Editor, old: Register, more: Register, joins: boolean, like = more): Register {
  const registers = editor.state.get(Registers);
  const lines = old.lines === registers.growing ? registers.growing : (registers.growing = [...old.lines]);
  const goesOn = joins && lines.length > 0;
  more.lines.forEach((line, at) => (goesOn && at === 0 ? (lines[lines.length - 1] += line) : lines.push(line)));
  return new Register(lines, like.shape, like.width);
}

/** Fills a register, or empties it, and leaves `"` pointing where it did. A capital name is taken as the small one. */
export function setRegister(editor: Editor, name: Bytes, content: Register | undefined): void {
  const registers = editor.state.get(Registers);
  const linked = registers.linked.get(name);
  if (name === '"') registers.unnamed = '0';
  const key = name === '"' ? '0' : name.toLowerCase();
  if (linked) linked.write?.(content ?? new Register([''], 'char'));
  else if (!content) registers.stored.delete(key);
  else if (name !== '_') registers.stored.set(key, content);
}

/** Writes a script String as `:let @a = …` does: a capital name appends. */
export function setRegisterText(editor: Editor, name: Bytes, text: Bytes, appends = isAppending(name)): void {
  if (name === '=') {
    const registers = editor.state.get(Registers);
    registers.expression = (appends ? registers.expression : '') + text;
  } else if (name === '/' || name === '#') setRegister(editor, name, oneLine(text));
  else if (!isWritableRegister(name)) editor.error(E.invalidRegisterName(name));
  else {
    const old = appends ? getRegister(editor, name === '"' ? '0' : name) : undefined;
    const content = registerOfText(editor, text);
    setRegister(editor, name, old ? appended(editor, old, content, old.shape === 'char') : content);
  }
}

/** The register that a yank, delete or put without a name uses besides the usual ones, by 'clipboard'. */
export function defaultRegister({ options: { clipboard } }: Editor): Bytes {
  if (clipboard === '' || !clipboard.includes('unnamed')) return '"';
  return clipboard.includes('unnamedplus') ? '+' : '*';
}

function store(editor: Editor, name: Bytes, content: Register): void {
  const old = isAppending(name) ? getRegister(editor, name) : undefined;
  let whole = content;
  if (old) {
    const like = content.shape === 'line' ? content : old;
    whole = appended(editor, old, content, like.shape === 'char' && !editor.options.cpoptions.includes('>'), like);
  }
  setRegister(editor, name, whole);
  editor.state.get(Registers).unnamed = name.toLowerCase();
}

/** Keeps yanked text in the named register, or else in `0`. */
export function storeYank(editor: Editor, name: Bytes | undefined, content: Register): void {
  if (name === '_') return;
  const isNamed = name !== undefined && name !== '"';
  store(editor, isNamed ? name : '0', content);
  if (name === undefined) copyToClipboard(editor, content);
}

/** Keeps deleted text. `isLarge` text also goes to `1`, and text within a line to `-` when no register is named. */
export function storeDelete(editor: Editor, name: Bytes | undefined, content: Register, isLarge: boolean): void {
  if (name === '_') return;
  const registers = editor.state.get(Registers);
  if (name !== undefined) store(editor, name === '"' ? '0' : name, content);
  if (isLarge) {
    shiftNumbered(registers.stored, content);
    if (name === undefined || !isAppending(name)) registers.unnamed = '1';
  }
  if (name === undefined && content.shape !== 'line' && content.lineCount === 1) store(editor, '-', content);
  if (name === undefined) copyToClipboard(editor, content);
}

const NUMBERED = ['9', '8', '7', '6', '5', '4', '3', '2', '1'];

function shiftNumbered(stored: Map<Bytes, Register>, newest: Register): void {
  for (let i = 0; i < NUMBERED.length; i++) {
    const older = i + 1 < NUMBERED.length ? stored.get(NUMBERED[i + 1]) : newest;
    if (older) stored.set(NUMBERED[i], older);
    else stored.delete(NUMBERED[i]);
  }
}

function copyToClipboard(editor: Editor, content: Register): void {
  const name = defaultRegister(editor);
  if (name !== '"') setRegister(editor, name, content);
}

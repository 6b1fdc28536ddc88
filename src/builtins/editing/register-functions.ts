// The functions on registers.
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import type { Shape } from '../../editor/mode.ts';
import {
  appended,
  getRegister,
  isWritableRegister,
  type Register,
  registerOfLines,
  registerOfText,
  Registers,
  setRegister,
  setRegisterText,
} from '../../editor/registers.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toBool, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { listOf, type Value, VimList } from '../../vimscript/values.ts';
import { type Bytes, lineToString, stringToLine } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

interface RegisterType {
  readonly shape?: Shape;
  readonly width?: number;
}

const SHAPES: Readonly<Record<string, Shape>> = {
  v: 'char',
  c: 'char',
  V: 'line',
  l: 'line',
  b: 'block',
  '\x16': 'block',
};

function nameOf(editor: Editor, value: Value | undefined): Bytes {
  const name = toText(value ?? editor.vimVariables.get('register') ?? '').charAt(0);
  return name === '' || name === '@' ? '"' : name;
}

/** `=` gives its expression, not its value. */
const unevaluated = (editor: Editor, name: Bytes): Register | undefined =>
  name === '='
    ? registerOfLines(editor, [stringToLine(editor.state.get(Registers).expression)], 'char')
    : getRegister(editor, name);

const linesOf = (register: Register | undefined): VimList => listOf(register?.lines.map(lineToString) ?? []);

function getreg([value, asExpression, asList]: Value[], editor: Editor): Value {
  const register = (toBool(asExpression) ? unevaluated : getRegister)(editor, nameOf(editor, value));
  return toBool(asList) ? linesOf(register) : (register?.text ?? '');
}

function getregtype([value]: Value[], editor: Editor): Bytes {
  const name = nameOf(editor, value);
  return '%#=:/._'.includes(name) ? 'v' : (getRegister(editor, name)?.type ?? '');
}

function getreginfo([value]: Value[], editor: Editor): Value {
  const name = nameOf(editor, value);
  const register = unevaluated(editor, name);
  if (!register) return dictOf({});
  const { unnamed = '"' } = editor.state.get(Registers);
  const link = name === '"' ? { points_to: unnamed } : { isunnamed: name === unnamed };
  return dictOf({ regcontents: linesOf(register), regtype: register.type, ...link });
}

/** The last type among the flags counts. */
function typeIn(flags: Bytes): RegisterType {
  const last = [...flags.matchAll(/[vcVl]|[b\x16](\d*)/g)].at(-1);
  return last ? { shape: SHAPES[last[0][0]], width: last[1] ? Number(last[1]) : undefined } : {};
}

function write(editor: Editor, name: Bytes, value: Value, { shape, width }: RegisterType, appends: boolean): void {
  const items = value instanceof VimList ? value.items.map(toText) : undefined;
  if ('/=#'.includes(name) || !isWritableRegister(name)) {
    if (items && items.length > 1 && '/='.includes(name)) {
      return editor.error(E.registerTakesOneLine);
    }
    const text = items ? (items[0] ?? '') : toText(value);
    return void editor.errors.attempt(() => setRegisterText(editor, name, text, appends));
  }
  const content = items
    ? registerOfLines(editor, items.map(stringToLine), shape ?? 'line', width)
    : registerOfText(editor, toText(value), shape, width);
  const old = appends ? getRegister(editor, name === '"' ? '0' : name) : undefined;
  const whole = old ? appended(editor, old, content, !items && old.shape === 'char') : content;
  setRegister(editor, name, whole.lineCount > 0 ? whole : undefined);
}

function writeInfo(editor: Editor, name: Bytes, info: VimDict): void {
  if (info.size === 0) return write(editor, name, listOf([]), {}, false);
  const regtype = toText(info.get('regtype') ?? '');
  if (info.has('regtype') && !/^([vcVl]|[b\x16]\d*)$/.test(regtype)) fail(E.invalidValueFor('value'));
  const target = (name === '"' && toText(info.get('points_to') ?? '').charAt(0)) || name;
  const contents = info.get('regcontents');
  if (contents !== undefined) write(editor, target, contents, typeIn(regtype), false);
  if (target !== name || toBool(info.get('isunnamed'))) editor.state.get(Registers).unnamed = target.toLowerCase();
}

function setreg([nameValue, value, options]: Value[], editor: Editor): void {
  const name = nameOf(editor, nameValue);
  const flags = toText(options ?? '');
  if (value instanceof VimDict && value.has('regtype') && options !== undefined)
    fail(E.tooManyFunctionArguments('setreg'));
  if (value instanceof VimDict) return writeInfo(editor, name, value);
  write(editor, name, value, typeIn(flags), /a/i.test(flags) || /[A-Z]/.test(name));
}

export const REGISTER_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'getreg',
    signature: '(regname?: string, expression?: bool, list?: bool): string|list<string>',
    help: 'the text of a register',
    onError: '',
    run: getreg,
  },
  {
    name: 'getregtype',
    signature: '(regname?: string): string',
    help: 'whether a register holds chars, lines or a block',
    onError: '',
    run: getregtype,
  },
  {
    name: 'getreginfo',
    signature: '(regname?: string): dict',
    help: 'all about a register, as setreg() takes it',
    run: getreginfo,
  },
  {
    name: 'setreg',
    signature: '(regname: string, value: any, options?: string): number',
    help: 'fill a register',
    method: 2,
    onError: 1,
    run: setreg,
  },
  {
    name: 'reg_recording',
    signature: '(): string',
    help: 'the register that q is recording into',
    run: (_args, editor) => inputState(editor).recordingRegister,
  },
  {
    name: 'reg_executing',
    signature: '(): string',
    help: 'the register that @ is running',
    run: (_args, editor) => (keyQueue(editor).wasTyped ? '' : inputState(editor).executingRegister),
  },
];

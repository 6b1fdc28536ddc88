// `:sign`.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { findBuffer } from '../../workspace/buffers.ts';
import type { Command } from '../../interpreter/command.ts';
import { type Bytes, trim } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { DEFAULT_PRIORITY, signName, signsOf } from './placed.ts';
import { Signs } from './signs.ts';
import { SIGN_ATTRIBUTES, type SignAttribute, type SignType } from './types.ts';

interface Target {
  /** 0 for `*`. */
  id?: number;
  line?: number;
  name?: Bytes;
  group?: Bytes;
  priority?: number;
  buffer?: TextBuffer;
}

const invalid = (): never => fail(E.invalidArgument);

/** "0012" and "12" are one name. */
const normalName = (name: Bytes): Bytes => name.replace(/^0+(?=.)/, '');

const needName = (arg: Bytes): Bytes => normalName(/^[^ \t]+/.exec(arg)?.[0] ?? fail(E.missingSignName));

function readTarget(editor: Editor, arg: Bytes, allowsAll: boolean): Target {
  const target: Target = {};
  const needBuffer = (buffer: TextBuffer | undefined, name: Bytes): TextBuffer =>
    buffer ?? fail(E.invalidBufferName(name));
  for (const { 0: word, 1: key, 2: value, index } of arg.matchAll(/(?:(\w+)=)?([^ \t]*)[ \t]*/g)) {
    const rest = trim(arg.slice(index + (key?.length ?? 0) + 1));
    if (word === '') break;
    if (key === 'file') return { ...target, buffer: needBuffer(findBuffer(editor, rest), rest) };
    if (key === 'buffer' && !/^\d*$/.test(rest)) fail(E.trailingText(rest.replace(/^\d*/, '')));
    if (key === 'buffer') target.buffer = needBuffer(editor.buffers.get(Number(value)), value);
    else if (key === 'line' || key === 'priority') target[key] = parseInt(value, 10) || 0;
    else if (key === 'name') target.name = normalName(value);
    else if (key === 'group') target.group = value;
    else if (!key && index === 0 && /^\d+$/.test(value)) target.id = Number(value) || invalid();
    else if (!key && value === '*' && allowsAll && target.id === undefined) target.id = 0;
    else invalid();
  }
  return target.group === '' ? invalid() : target;
}

function define(editor: Editor, arg: Bytes): void {
  const words = arg.match(/(?:\\[^]|[^ \t])+/g) ?? [];
  const attributes = words.slice(1).map((word): [SignAttribute, Bytes] => {
    const key = SIGN_ATTRIBUTES.find((name) => word.startsWith(`${name}=`)) ?? fail(E.badArgument(word));
    return [key, word.slice(key.length + 1)];
  });
  editor.state.get(Signs).define(needName(arg), attributes);
}

function listType({ messages }: Editor, { name, attributes }: SignType): void {
  const settings = attributes.map(([key, value]) => ` ${key}=${value}${key === 'icon' ? ' (not supported)' : ''}`);
  messages.echo(`sign ${name}${settings.join('')}`);
}

function list(editor: Editor, arg: Bytes): void {
  const signs = editor.state.get(Signs);
  for (const type of arg === '' ? signs.types.values() : [signs.typeNamed(needName(arg))]) listType(editor, type);
}

function listPlaced(editor: Editor, { buffer, group = '' }: Target): void {
  const { messages } = editor;
  messages.line('--- Signs ---', 'Title');
  for (const each of buffer ? [buffer] : editor.buffers.values()) {
    if (signsOf(each).some()) messages.line(`Signs for ${each.name || '[NULL]'}:`, 'Directory');
    for (const sign of signsOf(each).find({ group })) {
      const place = `line=${sign.line}  id=${sign.id}${sign.group && `  group=${sign.group}`}`;
      messages.line(`    ${place}  name=${signName(sign)}  priority=${sign.priority}`);
    }
  }
  messages.line('');
}

function place(editor: Editor, arg: Bytes): void {
  const target = readTarget(editor, arg, false);
  const { id, line, name, group = '', priority = DEFAULT_PRIORITY, buffer = editor.buffer } = target;
  if (id === undefined) return line === undefined && name === undefined ? listPlaced(editor, target) : invalid();
  if (line === undefined && !target.buffer) invalid();
  editor.state.get(Signs).place(buffer, { id, group, name: name ?? invalid(), line: line || undefined, priority });
}

function unplace(editor: Editor, arg: Bytes): void {
  const { id, line, name, group = '', buffer } = readTarget(editor, arg, true);
  const signs = editor.state.get(Signs);
  if (line !== undefined || name !== undefined) invalid();
  if (id !== undefined) signs.unplace(buffer, { group, id });
  else if (!signs.unplace(editor.buffer, { group, line: editor.window.cursor.line })) fail(E.missingSignNumber);
}

function jump(editor: Editor, arg: Bytes): void {
  if (arg === '') fail(E.argumentRequired);
  const { id, line, name, group = '', buffer = editor.buffer } = readTarget(editor, arg, false);
  if (line !== undefined || name !== undefined) invalid();
  editor.state.get(Signs).jump(buffer, id ?? invalid(), group);
}

export const SIGN_ACTIONS: Readonly<Record<string, (editor: Editor, arg: Bytes) => void>> = {
  define,
  undefine: (editor, arg) => editor.state.get(Signs).undefine(needName(arg)),
  list,
  place,
  unplace,
  jump,
};

export const SIGN_COMMAND: Command = {
  name: 'sig[n]',
  help: 'define, place, list, remove or go to signs',
  arg: 'required',
  bar: 'included',
  complete: 'sign',
  run({ arg }, editor) {
    const [head = '', action = ''] = /^([^ \t]*)[ \t]*/.exec(arg) ?? [];
    if (!Object.hasOwn(SIGN_ACTIONS, action)) fail(E.unknownSignCommand(arg));
    SIGN_ACTIONS[action](editor, arg.slice(head.length));
  },
};

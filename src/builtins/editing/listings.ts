// `:registers`, `:marks`, `:jumps` and `:changes`.
import type { Editor } from '../../editor/editor.ts';
import { Changes, changesBack, jumpList, type Jump } from '../../editor/marks/jumps.ts';
import { getMark, lastSelection } from '../../editor/marks/marks.ts';
import { getRegister, type Register, registerOfText, Registers } from '../../editor/registers.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { isBefore } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';
import { clusterWidth } from '../../base/width.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { E } from '../../base/errors.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
export const LOCAL_MARK_NAMES = `${LETTERS}'"[]^.<>`;
export const GLOBAL_MARK_NAMES = LETTERS.toUpperCase() + DIGITS;

const pad = (number: number, width: number): string => String(number).padStart(width);

const isShown = (editor: Editor, text: Bytes): boolean => editor.modifiers.filter?.(text) ?? true;

/** As much of the start of a text as fits in `cells`. */
function fitted(editor: Editor, text: Bytes, cells: number): Bytes {
  let end = 0;
  for (let left = cells; end < text.length; end += clusterLength(text, end)) {
    if ((left -= clusterWidth(text, end, editor.widthRules)) < 0) break;
  }
  return text.slice(0, end);
}

function showRegister(editor: Editor, name: Bytes, register: Register): void {
  const { messages, options } = editor;
  if (!register.lines.some((line) => isShown(editor, line))) return;
  const text = register.lines.slice(0, options.columns).join('\n') + (register.shape === 'line' ? '\n' : '');
  messages.line(`  ${register.shape[0]}  "${name}   `);
  const shown = fitted(editor, text, options.columns - ('.:%#/='.includes(name) ? 6 : 11));
  for (const part of shown.split(/([\t\n\r])/)) {
    if (/^[\t\n\r]$/.test(part)) messages.append(`^${String.fromCharCode(part.charCodeAt(0) + 64)}`, 'SpecialKey');
    else messages.append(part);
  }
}

function listRegisters({ arg }: CommandArguments, editor: Editor): void {
  const { expression, unnamed } = editor.state.get(Registers);
  editor.messages.line('Type Name Content', 'Title');
  for (const name of `"${DIGITS}${LETTERS}-*+.:%#/=`) {
    if (arg === '' ? '*+'.includes(name) && name !== unnamed : !arg.includes(name)) continue;
    const register = name === '=' ? registerOfText(editor, expression, 'char') : getRegister(editor, name);
    if (register && !('#/='.includes(name) && register.text === '')) showRegister(editor, name, register);
  }
}

/** The line's text for a place in the current buffer, and else the file's name. */
function describePlace(editor: Editor, { buffer, position }: Jump, lead: number): Bytes {
  if (buffer !== editor.buffer) return buffer.name;
  if (position.line > buffer.lineCount) return '-invalid-';
  return fitted(editor, trimStart(buffer.line(position.line)), editor.options.columns - lead - 1);
}

function showPlace(editor: Editor, lead: Bytes, place: Jump, text: Bytes): void {
  editor.messages.line(`${lead} ${pad(place.position.col, 4)} `);
  editor.messages.append(editor.messages.printable(text), place.buffer === editor.buffer ? 'Directory' : undefined);
}

/** A selection of lines is listed with the columns that its ends had. */
function listedMark(editor: Editor, name: Bytes): Jump | undefined {
  const last = name === '<' || name === '>' ? lastSelection(editor.buffer) : undefined;
  if (!last) return getMark(editor, name);
  const isAnchor = (name === '<') === isBefore(last.anchor, last.cursor);
  return { buffer: editor.buffer, position: isAnchor ? last.anchor : last.cursor };
}

function listMarks({ arg }: CommandArguments, editor: Editor): void {
  let count = 0;
  for (const name of `'${LETTERS}${GLOBAL_MARK_NAMES}"[]^.<>`) {
    const place = arg === '' || arg.includes(name) ? listedMark(editor, name) : undefined;
    const text = place && describePlace(editor, place, 15);
    if (!place || text === undefined || !isShown(editor, text)) continue;
    if (count++ === 0) editor.messages.line('mark line  col file/text', 'Title');
    showPlace(editor, ` ${name} ${pad(place.position.line, 6)}`, place, text);
  }
  if (count > 0) return;
  if (arg === '') editor.messages.show('No marks set');
  else editor.error(E.noMarksMatching(arg));
}

/** Each entry is numbered by its distance from `index`, in `width` digits. */
function listPlaces(editor: Editor, places: readonly Jump[], index: number, width: number): void {
  places.forEach((place, at) => {
    const text = describePlace(editor, place, 14 + width);
    const lead = `${at === index ? '>' : ' '} ${pad(Math.abs(at - index), width)} ${pad(place.position.line, 5)}`;
    if (isShown(editor, text)) showPlace(editor, lead, place, text);
  });
  if (index === places.length) editor.messages.line('>');
}

function listJumps(_call: CommandArguments, editor: Editor): void {
  const { entries, index } = jumpList(editor.window);
  editor.messages.line(' jump line  col file/text', 'Title');
  listPlaces(editor, entries, index, 2);
}

function listChanges(_call: CommandArguments, editor: Editor): void {
  const { buffer, window } = editor;
  const places = buffer.state.get(Changes).entries.map((position) => ({ buffer, position }));
  editor.messages.line('change line  col text', 'Title');
  listPlaces(editor, places, Math.max(0, places.length - changesBack(window, buffer)), 3);
}

const REGISTERS = {
  help: 'list the registers',
  arg: 'optional',
  bar: 'noComment',
  sandbox: true,
  run: listRegisters,
} as const;

export const LISTING_COMMANDS: readonly Command[] = [
  { name: 'reg[isters]', ...REGISTERS },
  { name: 'di[splay]', ...REGISTERS },
  { name: 'marks', help: 'list the marks', arg: 'optional', run: listMarks },
  { name: 'ju[mps]', help: 'show the jump list', run: listJumps },
  { name: 'changes', help: 'show the change list', run: listChanges },
];

// Turning the output of a compiler into entries. The first format that fits a line makes a reading of it, and the
// format's prefix picks what becomes of that from a table.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, fileExists, fullPath, isAbsolute, isFolder, joinPath } from '../../editor/files/paths.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import type { Groups } from '../../pattern/pattern.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { type Format, isAboutFile, readFormats } from './formats.ts';
import { type QuickfixEntry, type List, newEntry, type ParseState } from './lists.ts';

const LONGEST_LINE = 4095;
const LONGEST_FIELD = 1024;
const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** What one line gave. */
interface Reading {
  readonly format: Format;
  readonly entry: QuickfixEntry;
  readonly file: Bytes;
  /** `%r` */
  readonly rest: Bytes;
}

/** The screen column that a line like `   ^` points at. */
const pointerColumn = (lead: Bytes): number =>
  [...lead].reduce((cells, char) => (char === '\t' ? cells + 8 - (cells % 8) : cells + 1), 0) + 1;

/** What each item of a format says of an entry. */
const FIELDS: Readonly<Record<string, (text: Bytes) => Partial<QuickfixEntry>>> = {
  n: (text) => ({ number: Number(text) }),
  l: (text) => ({ line: Number(text) }),
  e: (text) => ({ endLine: Number(text) }),
  c: (text) => ({ column: Number(text) }),
  k: (text) => ({ endColumn: Number(text) }),
  t: (text) => ({ type: text[0] }),
  m: (text) => ({ text }),
  p: (text) => ({ column: pointerColumn(text), isVirtual: true }),
  v: (text) => ({ column: Number(text), isVirtual: true }),
  s: (text) => ({ pattern: `^\\V${text.slice(0, LONGEST_FIELD - 5)}\\$` }),
  o: (text) => ({ module: text.slice(0, LONGEST_FIELD) }),
};

function readingOf(editor: Editor, format: Format, groups: Groups): Reading {
  const { items, role } = format;
  const entry = newEntry({ type: role !== '' && 'EWIN'.includes(role) ? role : '', number: -1 });
  const textOf = (item: string): Bytes => (items.includes(item) && groups[items.indexOf(item) + 1]) || '';
  for (const item of items) Object.assign(entry, FIELDS[item]?.(textOf(item)));
  const file = textOf('f').slice(0, LONGEST_FIELD);
  return { format, entry, file: /[~$]/.test(file) ? expandEnv(editor, file) : file, rest: trimStart(textOf('r')) };
}

/** Each handles a reading, and says whether its entry is to be listed. */
type Handler = (parser: Parser, reading: Reading, line: Bytes) => boolean;

const startMessage: Handler = ({ state }) => {
  state.skipsMessage = false;
  return (state.isInMessage = true);
};

/** The later lines of a message add to its text, and give what the earlier ones have left out. */
const continueMessage: Handler = (parser, reading) => {
  const { state, list } = parser;
  const [earlier, later] = [list.entries.at(-1), reading.entry];
  if (earlier && !state.skipsMessage) {
    if (later.text !== '') earlier.text += `\n${later.text}`;
    if (earlier.number < 0) earlier.number = later.number;
    if (earlier.column === 0) earlier.isVirtual = later.isVirtual;
    for (const field of ['line', 'endLine', 'column', 'endColumn'] as const) earlier[field] ||= later[field];
    earlier.type ||= later.type;
    earlier.buffer ??= parser.bufferFor(reading);
  }
  if (reading.format.role === 'Z') state.isInMessage = state.skipsMessage = false;
  return false;
};

const enterFolder: Handler = (parser, { file }, line) => {
  const { editor, state } = parser;
  if (file === '') fail(E.missingOrEmptyDirectoryName);
  state.folders.push(parser.locate(file, (path) => isFolder(editor, path)));
  return parser.addUnrecognised(line);
};

const leaveFolder: Handler = (parser, _reading, line) => {
  parser.state.folders.pop();
  return parser.addUnrecognised(line);
};

/** What is left of the line is read in turn, and is listed in its place. */
const changeFile: Handler = (parser, { format, entry, file, rest }, line) => {
  if (format.role === 'P') parser.state.files.push(file);
  if (format.role === 'Q') parser.state.files.pop();
  entry.isValid = false;
  if (rest !== '' && rest.length < line.length) parser.rest = rest;
  return rest === '';
};

const HANDLERS: Readonly<Record<string, Handler>> = {
  A: startMessage,
  E: startMessage,
  W: startMessage,
  I: startMessage,
  N: startMessage,
  C: continueMessage,
  Z: continueMessage,
  D: enterFolder,
  X: leaveFolder,
  O: changeFile,
  P: changeFile,
  Q: changeFile,
};

class Parser {
  readonly state: ParseState;
  /** What a file message has left of its line. Only another file message can match that. */
  rest: Bytes | undefined = undefined;
  private readonly buffers = new Map<Bytes, TextBuffer>();
  private firstFormat = 0;
  private lastText: Bytes = '';

  constructor(
    readonly editor: Editor,
    readonly list: List,
    private readonly formats: readonly Format[],
  ) {
    this.state = list.parseState;
  }

  parse(line: Bytes): void {
    const { state } = this;
    const isRest = this.rest !== undefined;
    const reading = this.read(line, isRest);
    this.rest = undefined;
    if (!reading) return void (state.isInMessage = state.skipsMessage = this.addUnrecognised(line));
    const { format, entry } = reading;
    entry.text = this.lastText = isRest ? this.lastText : format.sign === '+' ? line : entry.text;
    if (HANDLERS[format.role]?.(this, reading, line) === false) return;
    if (format.sign === '-') return void (state.skipsMessage ||= state.isInMessage);
    if (entry.isValid) entry.buffer = this.bufferFor(reading);
    if (entry.buffer && state.folders.length > 0) {
      const path = fullPath(this.editor, reading.file);
      if (path !== entry.buffer.path) entry.namedPath = path;
    }
    this.list.add(entry);
  }

  addUnrecognised(text: Bytes): false {
    this.list.add(newEntry({ text, number: -1, isValid: false }));
    return false;
  }

  /**
   * A relative name lies in the innermost folder that has it, or else in the working folder. The folders inside that one
   * count as left, since `make` does not always say so.
   */
  locate(name: Bytes, exists: (path: Bytes) => boolean): Bytes {
    const { folders } = this.state;
    if (folders.length === 0 || isAbsolute(name)) return name;
    folders.length = folders.findLastIndex((folder) => exists(joinPath(folder, name))) + 1;
    return joinPath(folders.at(-1) ?? '', name);
  }

  bufferFor({ file }: Reading): TextBuffer | undefined {
    const { editor, buffers, state } = this;
    const name = file || (state.folders.length === 0 && state.files.at(-1));
    if (!name) return undefined;
    const innermost = state.folders.splice(-1);
    const isHere = innermost.length > 0 && !isAbsolute(name) && fileExists(editor, joinPath(innermost[0], name));
    const path = isHere ? joinPath(innermost[0], name) : this.locate(name, (each) => fileExists(editor, each));
    state.folders.push(...innermost);
    let buffer = buffers.get(path);
    if (!buffer || buffer.isWiped) buffers.set(path, (buffer = addBuffer(editor, path)));
    return buffer;
  }

  private read(line: Bytes, isRest: boolean): Reading | undefined {
    const { editor, formats, firstFormat } = this;
    this.firstFormat = 0;
    for (let index = firstFormat; index < formats.length; index++) {
      const { role, pattern, resumesHere } = formats[index];
      const fits = isRest ? isAboutFile(role) : this.state.isInMessage || HANDLERS[role] !== continueMessage;
      const match = fits && pattern.exec(line);
      const reading = match && readingOf(editor, formats[index], match.groups);
      if (!reading || (isAboutFile(role) && reading.file !== '' && !fileExists(editor, reading.file))) continue;
      if (resumesHere) this.firstFormat = index;
      return reading;
    }
    return undefined;
  }
}

/** Adds what `lines` say to a list. */
export function parseInto(editor: Editor, list: List, lines: Iterable<Bytes>, errorFormat: Bytes): void {
  const parser = new Parser(editor, list, readFormats(editor, errorFormat));
  for (const line of lines) {
    parser.parse(line.slice(0, LONGEST_LINE).replaceAll(BYTE_ORDER_MARK, ''));
    while (parser.rest !== undefined) parser.parse(parser.rest);
    editor.checkInterrupt();
  }
}

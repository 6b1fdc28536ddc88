// Turning the output of a compiler into entries.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, fileExists, isAbsolute, isFolder, joinPath } from '../../editor/files/paths.ts';
import { addBuffer } from '../../workspace/buffers.ts';
import type { Groups } from '../../pattern/pattern.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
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
  [...lead].reduce((column, char) => (char === '\t' ? (column | 7) + 1 : column + 1), 0) + 1;

const FILLERS: Readonly<Record<string, (entry: QuickfixEntry, text: Bytes) => unknown>> = {
  n: (entry, text) => (entry.number = Number(text)),
  l: (entry, text) => (entry.line = Number(text)),
  e: (entry, text) => (entry.endLine = Number(text)),
  c: (entry, text) => (entry.column = Number(text)),
  k: (entry, text) => (entry.endColumn = Number(text)),
  t: (entry, text) => (entry.type = text[0]),
  m: (entry, text) => (entry.text = text),
  p: (entry, text) => Object.assign(entry, { column: pointerColumn(text), isVirtual: true }),
  v: (entry, text) => Object.assign(entry, { column: Number(text), isVirtual: true }),
  s: (entry, text) => (entry.pattern = `^\\V${text.slice(0, LONGEST_FIELD - 5)}\\$`),
  o: (entry, text) => (entry.module = text.slice(0, LONGEST_FIELD)),
};

class Parser {
  private readonly state: ParseState;
  private readonly buffers = new Map<Bytes, TextBuffer>();
  private firstFormat = 0;

  constructor(
    private readonly editor: Editor,
    private readonly list: List,
    private readonly formats: readonly Format[],
  ) {
    this.state = list.parseState;
  }

  /** `isRest` is for what a file message left over, which only another file message can match. */
  parse(line: Bytes, isRest = false): void {
    const reading = this.read(line, isRest);
    if (!reading) {
      this.state.isInMessage = this.state.skipsMessage = false;
      return this.addUnrecognised(line);
    }
    const { role, resumesHere } = reading.format;
    if (role === 'D' || role === 'X') {
      this.changeFolder(reading);
      return this.addUnrecognised(line);
    }
    if (resumesHere) this.firstFormat = this.formats.indexOf(reading.format);
    if (role === 'C' || role === 'Z') this.continueMessage(reading);
    else if (isAboutFile(role)) this.changeFile(reading);
    else this.startMessage(reading);
  }

  private read(line: Bytes, isRest: boolean): Reading | undefined {
    const first = this.firstFormat;
    this.firstFormat = 0;
    for (let i = first; i < this.formats.length; i++) {
      const format = this.formats[i];
      const { role } = format;
      if ((isRest && !isAboutFile(role)) || ((role === 'C' || role === 'Z') && !this.state.isInMessage)) continue;
      const match = format.pattern.exec(line);
      const reading = match && this.fill(format, match.groups, line);
      if (reading && !(isAboutFile(role) && reading.file && !fileExists(this.editor, reading.file))) return reading;
    }
    return undefined;
  }

  private fill(format: Format, groups: Groups, line: Bytes): Reading {
    const { items, role, sign } = format;
    const entry = newEntry({ number: -1, type: /[EWIN]/.test(role) ? role : '' });
    const textOf = (item: string): Bytes => (items.includes(item) && groups[items.indexOf(item) + 1]) || '';
    for (const item of items) FILLERS[item]?.(entry, textOf(item));
    if (sign === '+') entry.text = line;
    return { format, entry, file: expandEnv(this.editor, textOf('f')), rest: textOf('r') };
  }

  private addUnrecognised(text: Bytes): void {
    this.list.add(newEntry({ text, number: -1, isValid: false }));
  }

  private startMessage(reading: Reading): void {
    const { format, entry } = reading;
    if (/[AEWIN]/.test(format.role)) Object.assign(this.state, { isInMessage: true, skipsMessage: false });
    if (format.sign === '-') this.state.skipsMessage ||= this.state.isInMessage;
    else this.list.add(Object.assign(entry, { buffer: this.bufferFor(reading) }));
  }

  private continueMessage(reading: Reading): void {
    const { entry, format } = reading;
    const started = this.list.entries.at(-1);
    if (started && !this.state.skipsMessage) {
      if (entry.text) started.text += `\n${entry.text}`;
      if (started.number === -1) started.number = entry.number;
      if (!started.column) started.isVirtual = entry.isVirtual;
      for (const field of ['line', 'endLine', 'column', 'endColumn'] as const) started[field] ||= entry[field];
      started.type ||= entry.type;
      started.buffer ??= this.bufferFor(reading);
    }
    if (format.role === 'Z') this.state.isInMessage = this.state.skipsMessage = false;
  }

  private changeFile(reading: Reading): void {
    const { format, entry, file, rest } = reading;
    if (format.role === 'P' && file) this.state.files.push(file);
    if (format.role === 'Q') this.state.files.pop();
    entry.isValid = false;
    if (rest) this.parse(trimStart(rest), true);
    else this.startMessage({ ...reading, file: '' });
  }

  /** A relative folder lies in the innermost one that has it, since `make` does not always say when it leaves one. */
  private changeFolder({ format, file }: Reading): void {
    const { folders } = this.state;
    if (format.role === 'X') return void folders.pop();
    if (file === '') fail('E379: Missing or empty directory name');
    if (isAbsolute(file)) return void folders.push(file);
    folders.length = folders.findLastIndex((folder) => isFolder(this.editor, joinPath(folder, file))) + 1;
    folders.push(joinPath(folders.at(-1) ?? '', file));
  }

  private bufferFor({ file, entry }: Reading): TextBuffer | undefined {
    const { folders, files } = this.state;
    let name = file || (folders.length === 0 && entry.isValid ? files.at(-1) : undefined);
    if (!name) return undefined;
    if (folders.length > 0 && !isAbsolute(name)) {
      const holder = folders.findLastIndex((folder) => fileExists(this.editor, joinPath(folder, file)));
      folders.length = Math.max(holder + 1, 1);
      if (holder >= 0) name = joinPath(folders[holder], name);
    }
    const known = this.buffers.get(name);
    const buffer = known && !known.isWiped ? known : addBuffer(this.editor, name);
    this.buffers.set(name, buffer);
    return buffer;
  }
}

/** Adds what `lines` say to a list. */
export function parseInto(editor: Editor, list: List, lines: Iterable<Bytes>, errorFormat: Bytes): void {
  const parser = new Parser(editor, list, readFormats(editor, errorFormat));
  for (const line of lines) {
    editor.checkInterrupt();
    parser.parse(line.slice(0, LONGEST_LINE).replaceAll(BYTE_ORDER_MARK, ''));
  }
}

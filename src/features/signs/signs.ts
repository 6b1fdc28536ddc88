// The signs that are defined, and those that are placed in each buffer.
import type { TextBuffer } from '../../editor/buffer.ts';
import { moveToFirstNonBlank } from '../../editor/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { highlightGroup, type HighlightGroup } from '../../editor/highlights.ts';
import { editFile } from '../../editor/workspace/edit-file.ts';
import { goToWindow } from '../../editor/workspace/enter.ts';
import { Signal } from '../../editor/signal.ts';
import type { Bytes } from '../../text/bytes.ts';
import { type Change, mapLine, movesLines } from '../../text/change.ts';
import { fail } from '../../text/errors.ts';
import { textWidth, toPrintable } from '../../text/width.ts';

export const DEFAULT_PRIORITY = 10;
/** In the order in which `:sign list` shows them. */
export const SIGN_ATTRIBUTES = ['icon', 'text', 'linehl', 'texthl', 'culhl', 'numhl'] as const;
export type SignAttribute = (typeof SIGN_ATTRIBUTES)[number];

export class SignType {
  icon: Bytes | undefined = undefined;
  /** Two cells. */
  text: Bytes | undefined = undefined;
  linehl: HighlightGroup | undefined = undefined;
  texthl: HighlightGroup | undefined = undefined;
  culhl: HighlightGroup | undefined = undefined;
  numhl: HighlightGroup | undefined = undefined;
  isDeleted = false;

  constructor(readonly name: Bytes) {}

  /** The attributes that are set, as text. */
  get attributes(): [SignAttribute, Bytes][] {
    return SIGN_ATTRIBUTES.flatMap((key): [SignAttribute, Bytes][] => {
      const value = this[key];
      return value === undefined ? [] : [[key, typeof value === 'string' ? value : value.name]];
    });
  }
}

export interface Sign {
  readonly id: number;
  /** '' for the global group. */
  readonly group: Bytes;
  readonly type: SignType;
  readonly priority: number;
  line: number;
}

export const signName = ({ type }: Sign): Bytes => (type.isDeleted ? '[Deleted]' : type.name);

/** Picks signs. An id or a line of 0 stands for any, and so does the group `*`. */
export interface SignFilter {
  readonly group: Bytes;
  readonly id?: number;
  readonly line?: number;
}

const passes = (sign: Sign, { group, id, line }: SignFilter): boolean =>
  (group === '*' || sign.group === group) && (!id || sign.id === id) && (!line || sign.line === line);

export class PlacedSigns {
  /** By line, and within a line by falling priority, the newest first. */
  list: Sign[] = [];
  /** No sign here has ever had a higher id. */
  highestId = 0;

  constructor(private readonly buffer: TextBuffer) {}

  find(filter: SignFilter): Sign[] {
    return (filter.line ? this.inLine(filter.line) : this.list).filter((sign) => passes(sign, filter));
  }

  inLine(line: number): Sign[] {
    return this.list.slice(this.indexOf(line), this.indexOf(line + 1));
  }

  /** It takes the place of one with the same id and group in its line. */
  add(sign: Sign): void {
    this.highestId = Math.max(this.highestId, sign.id);
    const others = this.inLine(sign.line);
    const kept = others.filter(({ id, group }) => id !== sign.id || group !== sign.group);
    this.list.splice(
      this.indexOf(sign.line),
      others.length,
      ...[sign, ...kept].sort((a, b) => b.priority - a.priority),
    );
  }

  remove(doomed: readonly Sign[]): void {
    const set = new Set(doomed);
    this.list = this.list.filter((sign) => !set.has(sign));
  }

  /** A sign whose line is deleted goes to the next one. */
  follow(change: Change): void {
    if (!movesLines(change) || this.buffer.editor.modifiers.lockmarks) return;
    const next = Math.min(change.first + change.inserted.lineCount, this.buffer.lineCount);
    for (const sign of this.list.slice(this.indexOf(change.first))) sign.line = mapLine(change, sign.line) ?? next;
    if (change.lineMap) this.list.sort((a, b) => a.line - b.line);
  }

  private indexOf(line: number): number {
    let low = 0;
    for (let high = this.list.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.list[middle].line < line) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export const signsOf = (buffer: TextBuffer): PlacedSigns => buffer.state.get(PlacedSigns);

export interface Placing {
  /** 0 takes the next free one of the group. */
  readonly id: number;
  readonly group: Bytes;
  readonly name: Bytes;
  /** Without one, the sign with the id gets another type. */
  readonly line: number | undefined;
  readonly priority: number;
}

export class Signs {
  readonly types = new Map<Bytes, SignType>();
  readonly onPlace = new Signal();
  private readonly nextIds = new Map<Bytes, number>();

  constructor(private readonly editor: Editor) {}

  typeNamed(name: Bytes): SignType {
    return this.types.get(name) ?? fail(`E155: Unknown sign: ${name}`);
  }

  define(name: Bytes, attributes: readonly (readonly [SignAttribute, Bytes])[]): void {
    const type = this.types.get(name) ?? new SignType(name);
    this.types.set(name, type);
    for (const [key, value] of attributes) {
      if (key === 'icon') type.icon = value;
      else if (key === 'text') type.text = this.checkText(value);
      else type[key] = value === '' ? undefined : highlightGroup(this.editor, value);
    }
  }

  undefine(name: Bytes): void {
    this.typeNamed(name).isDeleted = true;
    this.types.delete(name);
  }

  /** Gives the sign's id. */
  place(buffer: TextBuffer, { id, group, name, line, priority }: Placing): number {
    const type = this.typeNamed(name);
    const placed = signsOf(buffer);
    const chosenId = id || this.freeId(placed, group);
    const old = line === undefined ? placed.find({ group, id: chosenId }).at(0) : undefined;
    const where = line ?? old?.line ?? fail(`E885: Not possible to change sign ${name}`);
    placed.add({ id: chosenId, group, type, priority, line: where });
    this.onPlace.emit();
    return chosenId;
  }

  /** Without a buffer it works on all. Says whether there was any such sign. */
  unplace(buffer: TextBuffer | undefined, filter: SignFilter): boolean {
    const buffers = buffer ? [buffer] : [...this.editor.buffers.values()];
    let isFound = false;
    for (const placed of buffers.flatMap((each) => each.state.peek(PlacedSigns) ?? [])) {
      const doomed = placed.find(filter);
      const takesOne = filter.line || (filter.id && filter.group !== '*');
      placed.remove(takesOne ? doomed.slice(0, 1) : doomed);
      isFound ||= doomed.length > 0 || (!filter.id && !filter.line && placed.list.length > 0);
    }
    this.forgetEmptyGroups(filter);
    return isFound;
  }

  /** Gives the sign's line. */
  jump(buffer: TextBuffer, id: number, group: Bytes): number {
    const { line } = signsOf(buffer).find({ group, id }).at(0) ?? fail(`E157: Invalid sign ID: ${id}`);
    const { editor } = this;
    const window = [editor.window, ...editor.tab.windows].find((each) => each.buffer === buffer);
    if (window) goToWindow(window);
    else if (buffer.name === '') fail('E934: Cannot jump to a buffer that does not have a name');
    else if (!editFile(editor, buffer, { line })) return line;
    moveToFirstNonBlank(editor.window, Math.min(line, buffer.lineCount));
    return line;
  }

  private freeId(placed: PlacedSigns, group: Bytes): number {
    let id = this.nextIds.get(group) ?? 1;
    const taken = new Set(id > placed.highestId ? [] : placed.find({ group }).map((sign) => sign.id));
    while (taken.has(id)) id++;
    this.nextIds.set(group, id + 1);
    return id;
  }

  /** A group that has lost its last sign numbers new ones from 1 again. */
  private forgetEmptyGroups({ group, id }: SignFilter): void {
    const buffers = [...this.editor.buffers.values()];
    for (const name of group === '*' ? [...this.nextIds.keys()] : [group]) {
      const isUsed = buffers.some(({ state }) => state.peek(PlacedSigns)?.list.some((sign) => sign.group === name));
      if (!isUsed && (name !== '' || !id)) this.nextIds.delete(name);
    }
  }

  private checkText(value: Bytes): Bytes {
    const { widthRules } = this.editor;
    const text = value.replace(/\\([^])/g, '$1');
    const width = textWidth(text, widthRules);
    if (width < 1 || width > 2 || toPrintable(text, widthRules) !== text) fail(`E239: Invalid sign text: ${value}`);
    return width === 1 ? `${text} ` : text;
  }
}

// Defining, placing and removing signs, for the command and the functions alike.
import type { TextBuffer } from '../../editor/buffer.ts';
import { moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { editFile } from '../../workspace/edit-file.ts';
import { goToWindow } from '../../workspace/enter.ts';
import { Signal } from '../../base/signal.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { textWidth, toPrintable } from '../../base/width.ts';
import { PlacedSigns, type SignFilter, signsOf } from './placed.ts';
import { type SignAttribute, SignType } from './types.ts';

interface Placing {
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
    return this.types.get(name) ?? fail(E.unknownSign(name));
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
    const old = line === undefined ? placed.find({ group, id: chosenId }, 1).at(0) : undefined;
    const where = line ?? old?.line ?? fail(E.notPossibleToChangeSign(name));
    placed.add(where, { id: chosenId, group, type, priority });
    this.onPlace.emit();
    return chosenId;
  }

  /** Without a buffer it works on all. Says whether there was any such sign. */
  unplace(buffer: TextBuffer | undefined, filter: SignFilter): boolean {
    const buffers = buffer ? [buffer] : [...this.editor.buffers.values()];
    let isFound = false;
    for (const placed of buffers.flatMap((each) => each.state.peek(PlacedSigns) ?? [])) {
      const takesOne = filter.line || (filter.id && filter.group !== '*');
      const doomed = placed.find(filter, takesOne ? 1 : Infinity);
      placed.remove(doomed);
      isFound ||= doomed.length > 0 || (!filter.id && !filter.line && placed.some());
    }
    this.forgetEmptyGroups(filter);
    return isFound;
  }

  /** Gives the sign's line. */
  jump(buffer: TextBuffer, id: number, group: Bytes): number {
    const { line } = signsOf(buffer).find({ group, id }, 1).at(0) ?? fail(E.invalidSignId(id));
    const { editor } = this;
    const window = [editor.window, ...editor.tab.windows].find((each) => each.buffer === buffer);
    if (window) goToWindow(window);
    else if (buffer.name === '') fail(E.jumpToUnnamedBuffer);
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

  /** A named group that has lost its last sign numbers new ones from 1 again. */
  private forgetEmptyGroups({ group }: SignFilter): void {
    const buffers = [...this.editor.buffers.values()];
    for (const name of group === '*' ? [...this.nextIds.keys()] : [group]) {
      const isUsed = buffers.some(({ state }) => state.peek(PlacedSigns)?.some((sign) => sign.group === name));
      if (!isUsed && name !== '') this.nextIds.delete(name);
    }
  }

  private checkText(value: Bytes): Bytes {
    const { widthRules } = this.editor;
    const text = value.replace(/\\([^])/g, '$1');
    const width = textWidth(text, widthRules);
    if (width < 1 || width > 2 || toPrintable(text, widthRules) !== text) fail(E.invalidSignText(value));
    return width === 1 ? `${text} ` : text;
  }
}

import { newScope } from '../vimscript/dict.ts';
import type { Bytes } from '../base/bytes.ts';
import type { CharSet } from '../base/char-set.ts';
import { Anchors } from '../text/anchors.ts';
import { Lines } from '../text/lines.ts';
import { PieceTable } from '../text/piece-table.ts';
import type { Line, Position } from '../text/position.ts';
import { UndoTree } from '../text/undo-tree.ts';
import type { TabStops } from '../base/width.ts';
import type { Editor } from './editor.ts';
import { keywordsOf, tabStopsOf } from './options/derived.ts';
import { type BufferOptions, newBufferOptions } from './options/table.ts';
import { Slots } from '../base/slots.ts';
import type { UndoMemo } from './undo.ts';

export class BufferPaths {
  readonly byPath = new Map<Bytes, TextBuffer>();
}

/** A program that fills a buffer, as in a terminal. */
export interface BufferJob {
  /** What listings show for the buffer: its name and the program's state. */
  readonly title: Bytes;
  /** Typed keys go to the program. */
  readonly takesKeys: boolean;
  /** While it runs, the buffer counts as changed. */
  isRunning(): boolean;
  /** Before the buffer is abandoned: ends the program if the user allows that, and says whether it has ended. */
  tryToStop(): boolean;
}

/** A text with its name, options, marks and history. Making one adds it to the buffer list. */
export class TextBuffer {
  readonly number: number;
  readonly state = new Slots<TextBuffer>(this);
  private fullPath: Bytes = '';
  /** The name as it is shown, relative to the working folder where it can be. */
  name: Bytes = '';
  isLoaded = true;
  /** Check this after anything that may have run an autocommand. */
  isWiped = false;
  /** Above 0, it is being read, written or closed, and an autocommand cannot unload it: E937. */
  lockDepth = 0;
  /** Its last window is closing, so that window cannot be split. */
  isClosing = false;
  /** Stands in for the name where the buffer is no file: "[Quickfix List]". */
  title: Bytes | undefined = undefined;
  /** What `:write` with no file name does, in a buffer that stands for something else than one file. */
  ownWriter: (() => void) | undefined = undefined;
  /** Set while scripts listen to its changes. It is told of each one beforehand, with how many lines that adds. */
  beforeChange: ((first: Line, added: number) => void) | undefined = undefined;
  job: BufferJob | undefined = undefined;
  /** It was current at some time, so it has taken its options from the global values. */
  wasEntered = true;
  /** Its file was read at some time. */
  wasLoaded = false;
  /** When it was last entered, in seconds since 1970. */
  lastUsed = 0;
  private table = new PieceTable();
  /** A transaction with edits that the text does not have yet. */
  pending: { flush(): void } | undefined = undefined;
  readonly anchors = new Anchors((mover) => this.editor.onMove.emit(this, mover));
  /** The buffer has no lines, which shows as one empty line and is written as an empty file. */
  isEmpty = true;
  undo = new UndoTree<UndoMemo>();
  changedTick = 1;
  private readonly markTable = new Map<string, Position>();
  /** The values in effect, for global-local options too. */
  readonly options: BufferOptions;
  /** The global-local options that have a local value. */
  readonly overrides = new Set<string>();
  /** `b:` */
  readonly variables = newScope();
  /** From 'iskeyword' and 'lisp'. */
  keywords: CharSet;
  /** From 'tabstop' and 'vartabstop'. */
  tabStops: TabStops;

  /** A popup's buffer may take the number of one that is gone. */
  constructor(
    readonly editor: Editor,
    number = ++editor.lastBufferNumber,
  ) {
    this.number = number;
    this.options = newBufferOptions(editor.options);
    this.keywords = keywordsOf(this.options);
    this.tabStops = tabStopsOf(this.options);
    const later = number < editor.lastBufferNumber ? [...editor.buffers].filter(([other]) => other > number) : [];
    for (const [other] of later) editor.buffers.delete(other);
    for (const [key, buffer] of [[number, this] as const, ...later]) editor.buffers.set(key, buffer);
  }

  /** The full path; '' without a name. */
  get path(): Bytes {
    return this.fullPath;
  }

  set path(path: Bytes) {
    const { byPath } = this.editor.state.get(BufferPaths);
    if (byPath.get(this.fullPath) === this) byPath.delete(this.fullPath);
    if (path !== '') byPath.set(path, this);
    this.fullPath = path;
  }

  get text(): PieceTable {
    this.pending?.flush();
    return this.table;
  }

  /** By name: `a` to `z`, and `[ ] < > . ^ "`. */
  get marks(): Map<string, Position> {
    this.pending?.flush();
    return this.markTable;
  }

  /** Loads or unloads the text. That is no change: nothing moves, and undo does not know of it. */
  reset(lines = Lines.EMPTY): void {
    this.pending?.flush();
    this.isEmpty = lines.lineCount === 0;
    this.table = new PieceTable(this.isEmpty ? undefined : lines);
    this.editor.onReset.emit(this);
  }

  /** The listeners of scripts and of the library are told of each line that a bulk command changes. */
  get isFollowedByLine(): boolean {
    return this.beforeChange !== undefined || this.editor.lineListeners > 0;
  }

  get lineCount(): number {
    return this.text.lineCount;
  }

  /** Counts from 1; a line outside the text reads as empty. */
  line(lineNumber: Line): Bytes {
    return this.text.line(lineNumber);
  }
}

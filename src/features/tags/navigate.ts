// Jumping to a tag, among its matches, and back along the tag stack.
import { askNumber } from '../../editor/messages/ask.ts';
import { hasAutocommands } from '../../editor/events/autocommands.ts';
import { clampCursor } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { fileExists, fullPath, shortName } from '../../editor/files/paths.ts';
import { openFoldAfter } from '../../editor/fold-opening.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { isHelp } from '../../editor/buffer-kinds.ts';
import { findBuffer } from '../../workspace/buffers.ts';
import { goToFile } from '../../workspace/edit-file.ts';
import { enterWindow } from '../../workspace/enter.ts';
import { openWindowFor } from '../../workspace/show-buffer.ts';
import { splitWindow, unbind } from '../../workspace/split.ts';
import { fillNewWindow } from '../../builtins/workspace/edit-commands.ts';
import { inPreviewWindow } from '../../builtins/workspace/preview.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';
import { placeCursorAtTag } from './jump.ts';
import { fillLocationList, listTags } from './listing.ts';
import { findTags, type HelpSource, TagSources } from './search.ts';
import { checkStackUnlocked, type TagEntry, TagStack } from './stack.ts';
import { fieldOf, type Tag } from './tag.ts';

/** 'jump' asks only when there are several matches, and 'list' also fills the location list. */
export type TagAction = 'go' | 'select' | 'jump' | 'list' | 'first' | 'last' | 'next' | 'previous';

export interface TagRequest {
  readonly action: TagAction;
  /** `/pattern` too; '' takes the name from the tag stack. */
  readonly name: Bytes;
  readonly count?: number;
  readonly force?: boolean;
  readonly window?: 'split' | 'preview';
  /** Of the window that is opened. */
  readonly size?: number;
  readonly isFromKey?: boolean;
}

class TagHistory {
  /** The preview window has one tag of its own instead of a stack. */
  previewed: TagEntry | undefined = undefined;
}

/** `:pop` and CTRL-T. */
export function popTag(editor: Editor, count: number, force: boolean): void {
  checkStackUnlocked(editor);
  const stack = editor.window.state.get(TagStack);
  if (stack.entries.length === 0) fail(E.tagStackEmpty);
  if (stack.index === 0 && count > 0) fail(E.atBottomOfTagStack);
  if (count > stack.index) editor.error(E.atBottomOfTagStack);
  const index = Math.max(stack.index - count, 0);
  const { buffer, position } = (stack.entries[index] ?? fail(E.atTopOfTagStack)).from;
  if (buffer.isWiped) fail(E.bufferNotFound(buffer.number));
  if (!goToFile(editor, buffer, { force, isJump: true, line: position.line })) return;
  stack.index = index;
  editor.window.moveTo(position);
  clampCursor(editor.window);
  openFoldAfter(editor.window, 'tag');
}

/** `:ppop`. */
export function popInPreview(editor: Editor, count: number, force: boolean): void {
  if (!editor.state.get(TagHistory).previewed) fail(E.tagStackEmpty);
  inPreviewWindow(editor, () => popTag(editor, count, force));
}

export function goToTag(editor: Editor, request: TagRequest): void {
  checkStackUnlocked(editor);
  new Navigation(editor, request).run();
}

class Navigation {
  private readonly stack: TagStack;
  private readonly history: TagHistory;
  private readonly count: number;
  private readonly help: HelpSource | undefined;
  /** The entry's place on the stack; undefined when it is on none. */
  private index: number | undefined = undefined;
  private isQuiet = false;

  constructor(
    private readonly editor: Editor,
    private readonly request: TagRequest,
  ) {
    this.stack = editor.window.state.get(TagStack);
    this.history = editor.state.get(TagHistory);
    this.count = request.count ?? 1;
    this.help = isHelp(editor.buffer) ? editor.state.get(TagSources).help : undefined;
  }

  run(): void {
    const { editor, request } = this;
    const entry = request.name ? this.newEntry() : this.oldEntry();
    const tags = this.matchesOf(entry);
    if (tags.length === 0) fail(E.tagNotFound(entry.name.replace(/^\//, '')));
    const chosen = this.choose(entry, tags);
    if (chosen === undefined) return;
    const { stack, index } = this;
    if (index !== undefined) stack.index = index;
    try {
      const tag = this.firstWithFile(entry, tags, chosen);
      entry.userData = fieldOf(tag, 'user_data') ?? entry.userData;
      this.visit(tag);
    } finally {
      // After a split it is the new window that has gone to the tag.
      const arrived = editor.window.state.get(TagStack);
      if (index !== undefined && index < arrived.entries.length) arrived.index = index + 1;
    }
  }

  private get here(): TagEntry['from'] {
    return { buffer: this.editor.buffer, position: this.editor.window.cursor };
  }

  private newEntry(): TagEntry {
    const { editor, stack, request, history } = this;
    const entry = {
      name: request.name,
      from: this.here,
      match: 0,
      nearBuffer: editor.buffer.number,
      userData: undefined,
    };
    if (request.window === 'preview') return (history.previewed = entry);
    if (!editor.options.tagstack) return entry;
    stack.entries.length = stack.index;
    stack.push(entry);
    this.index = stack.index = stack.entries.length - 1;
    return entry;
  }

  private oldEntry(): TagEntry {
    const { stack, request, history } = this;
    if (request.window === 'preview') return history.previewed ?? fail(E.tagStackEmpty);
    if (stack.entries.length === 0) fail(E.tagStackEmpty);
    if (request.action !== 'go' && request.action !== 'list')
      return stack.entries[(this.index = Math.max(stack.index - 1, 0))];
    const wanted = stack.index + this.count - 1;
    if (wanted < 0) fail(E.atBottomOfTagStack);
    if (wanted >= stack.entries.length) this.editor.error(E.atTopOfTagStack);
    else stack.entries[wanted].from = this.here;
    return stack.entries[(this.index = Math.min(wanted, stack.entries.length - 1))];
  }

  private matchesOf({ name, nearBuffer, userData }: TagEntry): Tag[] {
    const { editor } = this;
    const isPattern = name[0] === '/';
    const near = (editor.buffers.get(nearBuffer) ?? editor.buffer).path;
    const context = this.request.isFromKey ? 'c' : undefined;
    const query = {
      text: name.slice(Number(isPattern)),
      isPattern,
      anyCase: isPattern,
      near,
      context,
      userData,
    } as const;
    const tags =
      this.help?.find(name).map((tag) => ({ ...tag, fields: [], priority: 'F  ' })) ?? findTags(editor, query);
    if (!tags) editor.error(E.noTagsFile);
    return tags ?? [];
  }

  private choose(entry: TagEntry, tags: readonly Tag[]): number | undefined {
    const { editor, count } = this;
    const { action, name } = this.request;
    if (action === 'select' || (action === 'jump' && tags.length > 1)) {
      listTags(editor, tags, name ? undefined : entry.match);
      const number = askNumber(editor);
      return number >= 1 && number <= tags.length ? number - 1 : undefined;
    }
    if (action === 'list') fillLocationList(editor, entry.name, tags);
    const go = name ? Math.max(count - 1, 0) : entry.match;
    const steps = {
      go,
      jump: 0,
      list: 0,
      first: count - 1,
      last: tags.length - 1,
      next: entry.match + count,
      previous: entry.match - count,
    };
    const wanted = steps[action];
    if (wanted < 0) this.complain(E.beforeFirstTag);
    if (wanted >= tags.length && (action === 'next' || action === 'first')) {
      this.complain(tags.length === 1 ? E.onlyOneTag : E.beyondLastTag);
    }
    return clamp(wanted, 0, tags.length - 1);
  }

  private complain(error: Bytes): void {
    this.isQuiet = true;
    this.editor.error(error);
  }

  /** Goes on in the same direction, past the matches whose file is gone. */
  private firstWithFile(entry: TagEntry, tags: readonly Tag[], start: number): Tag {
    const { editor } = this;
    const { action } = this.request;
    const step = action === 'previous' ? -1 : Number(['go', 'next', 'first'].includes(action));
    for (entry.match = start; ; entry.match += step) {
      const { file } = tags[entry.match];
      const isAsked = entry.match === start && ['go', 'select', 'jump'].includes(action);
      if (!this.isQuiet && !isAsked) this.announce(entry.match, tags);
      if (fileExists(editor, file) || hasAutocommands(editor, 'BufReadCmd', { file })) return tags[entry.match];
      if (step === 0 || !tags[entry.match + step]) fail(E.fileDoesNotExist(file));
      editor.messages.show(`File "${file}" does not exist`);
    }
  }

  private announce(index: number, tags: readonly Tag[]): void {
    const isOtherCase = tags[index].priority[0] !== 'F';
    const text = `tag ${index + 1} of ${tags.length}`;
    if (isOtherCase) this.editor.messages.warn(`${text}  Using tag with different case!`);
    else if (tags.length > 1 && (this.request.name || !this.editor.context.silent)) this.editor.messages.show(text);
  }

  private visit(tag: Tag): void {
    const { editor, request, help } = this;
    const show = (file: Bytes, isJump = true): boolean => {
      if (isJump) pushJump(editor.window);
      if (!(help ? help.show(file) : goToFile(editor, file, { force: request.force }))) return false;
      placeCursorAtTag(editor, tag);
      openFoldAfter(editor.window, 'tag');
      if (help) editor.window.topLine = editor.window.cursor.line;
      return true;
    };
    // The preview window may have another working folder.
    const path = fullPath(editor, tag.file);
    if (request.window === 'preview') return inPreviewWindow(editor, () => show(shortName(editor, path)), request.size);
    const splits = request.window === 'split' || editor.modifiers.tab !== undefined;
    const known = request.window === 'split' ? findBuffer(editor, tag.file) : undefined;
    const open = known && openWindowFor(known);
    if (open) enterWindow(open);
    if (open || !splits) return void show(tag.file, !open);
    const window = splitWindow(editor, { size: request.size });
    unbind(window);
    fillNewWindow(window, () => show(tag.file));
  }
}

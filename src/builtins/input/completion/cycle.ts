// One set of matches in the command line: stepping through them, and showing them.
import { escapeFileName, tailOf, withoutEndSlash } from '../../../editor/files/paths.ts';
import { inputState } from '../../../editor/input/input-state.ts';
import type { LineSession } from '../../../modes/cmdline/session.ts';
import { escapePattern } from '../../../pattern/delimited.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { foldCase } from '../../../base/case.ts';
import { charStart } from '../../../base/utf8.ts';
import { textWidth } from '../../../base/width.ts';
import type { CompletionContext } from './context.ts';

/** The matches that repeated keys step through. */
export class CompletionCycle {
  /** -1 for the text that was typed. */
  selected = -1;
  /** How often 'wildchar' was pressed, which picks the part of 'wildmode'. */
  presses = 0;
  isShown = false;
  readonly typed: Bytes;

  constructor(
    readonly line: LineSession,
    readonly context: CompletionContext,
    readonly matches: readonly Bytes[],
  ) {
    this.typed = context.text.slice(context.start);
  }

  get isOfPaths(): boolean {
    return ['file', 'dir', 'file_in_path', 'shellcmd'].includes(this.context.kind);
  }

  /** A match as it goes into the line. */
  escaped(match: Bytes): Bytes {
    const { kind, command } = this.context;
    if (this.line.kind === '@') return match;
    if (kind === 'tag') return match.replace(/[\\|"]/g, '\\$&');
    if (kind === 'buffer') return escapeFileName(match).replaceAll('\\{', '{');
    if (!this.isOfPaths) return match;
    // `:set` takes one backslash away, and in these lists a space would end the item.
    const isListed =
      command.startsWith('set') && /\b(pa(th)?|cd(path)?|tags?)[-+^]?[=:](\S|\\ )*$/.test(this.context.text);
    const name = isListed ? escapeFileName(match.replaceAll(' ', '\\ ')) : escapeFileName(match);
    const word = command === '!' ? name.replace(/[>();&]/g, '\\$&') : name;
    return this.typed.startsWith('\\~') ? `\\${word}` : word;
  }

  /** A file shows without its folder, unless a wildcard stands for that. */
  get labels(): Bytes[] {
    if (!this.isOfPaths || /[*?[].*\//.test(this.typed)) return [...this.matches];
    return this.matches.map((match) => tailOf(withoutEndSlash(match)) + (match.endsWith('/') ? '/' : ''));
  }

  put(text: Bytes): void {
    this.line.replace(this.context.start, this.line.cursor, text);
  }

  select(index: number): void {
    const count = this.matches.length + 1;
    this.selected = ((((index + 1) % count) + count) % count) - 1;
    this.put(this.selected < 0 ? this.typed : this.escaped(this.matches[this.selected]));
    const menu = this.line.wildMenu ?? inputState(this.line.editor).popupMenu;
    if (menu) menu.selected = this.selected;
  }

  /** Puts what all matches start with, unless that is less than what was typed. */
  putCommonStart(): void {
    const { options } = this.line.editor;
    const fold = (text: Bytes): Bytes =>
      this.isOfPaths && (options.fileignorecase || options.wildignorecase) ? foldCase(text) : text;
    const [first] = this.matches;
    let length = first.length;
    for (const match of this.matches) while (!fold(match).startsWith(fold(first.slice(0, length)))) length--;
    const common = this.escaped(first.slice(0, charStart(first, length)));
    if (common.length >= this.typed.search(/[*?]|$/)) this.put(common);
    this.selected = -1;
  }
}

/** In columns, filled from top to bottom. */
function writeColumns(round: CompletionCycle): void {
  const { messages, options, widthRules } = round.line.editor;
  const { labels } = round;
  const width = labels.reduce((widest, label) => Math.max(widest, textWidth(label, widthRules)), 0) + 2;
  const rows = Math.ceil(labels.length / Math.max(1, Math.floor((options.columns + 2) / width)));
  if (rows === 0) messages.line('');
  for (let row = 0; row < rows; row++) {
    messages.line('');
    for (let index = row; index < labels.length; index += rows) {
      messages.advanceTo(Math.floor(index / rows) * width);
      messages.append(labels[index], round.isOfPaths && labels[index].endsWith('/') ? 'Directory' : undefined);
    }
  }
}

/** With "tagfile" in 'wildoptions', each tag gets a row with its kind and its file. */
function writeTags({ line: { editor }, matches }: CompletionCycle): void {
  const { messages } = editor;
  const width = matches.reduce((widest, name) => Math.max(widest, name.length), 0);
  messages.line('tagname', 'Title');
  messages.advanceTo(width - 3);
  messages.append(' kind file', 'Title');
  for (const name of matches) {
    const [tag] = editor.services.tags.matching(`^${escapePattern(name)}$`) ?? [];
    messages.line(name, 'Directory');
    messages.advanceTo(width + 1);
    messages.append(tag?.fields.find(([field]) => field === 'kind')?.[1] ?? '');
    messages.advanceTo(width + 3);
    messages.append(tag?.file ?? '', 'Directory');
  }
}

export function listMatches(round: CompletionCycle): void {
  const { editor } = round.line;
  const { kind } = round.context;
  const listsTags = kind === 'tag_listfiles' || (kind === 'tag' && editor.options.wildoptions.includes('tagfile'));
  editor.messages.unrecorded(() => (listsTags ? writeTags : writeColumns)(round));
  inputState(editor).onCommandLineListing.emit(round.line);
}

export function showWildMenu(round: CompletionCycle): void {
  const { line, labels, selected, context } = round;
  if (!line.editor.options.wildoptions.includes('pum')) line.wildMenu = { items: labels, selected };
  else {
    const col = context.start + (labels[0] === round.matches[0] ? 0 : round.typed.lastIndexOf('/') + 1);
    inputState(line.editor).popupMenu = { items: labels.map((text) => ({ text, kind: '', extra: '' })), selected, col };
  }
}

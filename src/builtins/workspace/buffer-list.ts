// `:ls`, and completing the names of buffers.
import type { TextBuffer } from '../../editor/buffer.ts';
import { fuzzyMatches, isFuzzy } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { DiskState } from '../../editor/files/disk-state.ts';
import { tailOf, withTilde } from '../../editor/files/paths.ts';
import { isChanged, isHelp, specialName } from '../../editor/buffer-kinds.ts';
import { listedBuffers } from '../../workspace/buffers.ts';
import { nameMatcher } from '../../workspace/match-buffer.ts';
import { lastCursorIn } from '../../editor/workspace/saved-window-state.ts';
import { windowsShowing } from '../../editor/workspace/switch-window.ts';
import { globToPattern } from '../../pattern/glob.ts';
import type { Bytes } from '../../base/bytes.ts';
import { textWidth } from '../../base/width.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';

export const listedName = (buffer: TextBuffer): Bytes =>
  specialName(buffer) ?? (isHelp(buffer) ? tailOf(buffer.name) : withTilde(buffer.editor, buffer.name));

function accessFlag({ job, options }: TextBuffer): string {
  if (job) return job.isRunning() ? 'R' : 'F';
  return !options.modifiable ? '-' : options.readonly ? '=' : ' ';
}

function flagsOf(buffer: TextBuffer): string {
  const { editor } = buffer;
  const place = buffer === editor.buffer ? '%' : buffer === editor.window.alternate ? '#' : ' ';
  const loading = !buffer.isLoaded ? ' ' : windowsShowing(buffer).length > 0 ? 'a' : 'h';
  const change = buffer.state.peek(DiskState)?.isPartial ? 'x' : isChanged(buffer) && !buffer.job ? '+' : ' ';
  return (buffer.options.buflisted ? ' ' : 'u') + place + loading + accessFlag(buffer) + change;
}

function describeUse(editor: Editor, seconds: number): Bytes {
  const age = editor.now() - seconds;
  return age < 100 ? `${age} second${age === 1 ? '' : 's'} ago` : new Date(seconds * 1000).toTimeString().slice(0, 8);
}

const byRecentUse = (a: TextBuffer, b: TextBuffer): number => b.lastUsed - a.lastUsed;

const NOTE_COLUMN = 40;

function list({ arg, bang }: CommandArguments, editor: Editor): void {
  const wanted: string[] = arg.match(/[u%#ah=+xRF?-]/g) ?? [];
  const buffers = bang || wanted.includes('u') ? [...editor.buffers.values()] : listedBuffers(editor);
  for (const buffer of arg.includes('t') ? buffers.sort(byRecentUse) : buffers) {
    const [flags, name] = [flagsOf(buffer), listedName(buffer)];
    const has = (flag: string): boolean => flags.includes(flag) || (flag === '=' && buffer.options.readonly);
    if (!wanted.every(has) || editor.modifiers.filter?.(name) === false) continue;
    const text = `${String(buffer.number).padStart(3)}${flags} "${name}"`;
    const { line } = buffer === editor.buffer ? editor.window.cursor : lastCursorIn(buffer);
    const note = arg.includes('t') && buffer.lastUsed > 0 ? describeUse(editor, buffer.lastUsed) : `line ${line}`;
    editor.messages.line(text + ' '.repeat(Math.max(1, NOTE_COLUMN - textWidth(text, editor.widthRules))) + note);
  }
}

/** Names with `lead` at the start of a part of the path, or if there are none, anywhere. */
export function completeBuffers(editor: Editor, lead: Bytes): Bytes[] {
  const source = globToPattern(`${lead}*`).replace(/^\^/, '');
  const buffers = listedBuffers(editor);
  if (editor.options.wildmode.includes('lastused')) {
    buffers.sort((a, b) => Number(a === editor.buffer) - Number(b === editor.buffer) || byRecentUse(a, b));
  }
  if (isFuzzy(editor, lead)) {
    const names = buffers.map(({ name, path }) => (fuzzyMatches([name], lead).length > 0 ? name : path));
    return fuzzyMatches(names, lead).map((name) => withTilde(editor, name));
  }
  return buffers.map(nameMatcher(editor, source)).flatMap((name) => (name ? withTilde(editor, name) : []));
}

const LISTING = { bang: true, arg: 'optional', run: list } as const;

export const BUFFER_LIST_COMMANDS: readonly Command[] = [
  { name: 'ls', help: 'Lists the buffers, or those with some flags; ! adds the unlisted ones.', ...LISTING },
  { name: 'buffers', help: 'The same as :ls.', ...LISTING },
  { name: 'files', help: 'The same as :ls.', ...LISTING },
];

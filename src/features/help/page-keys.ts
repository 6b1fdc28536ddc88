// `gO`, `gx` and `g==`: keys that act on a page's headings, links and examples.
import type { Editor } from '../../editor/editor.ts';
import { expandEnv, folderOf, fullPath, isAbsolute, isUrl, joinPath } from '../../editor/files/paths.ts';
import { takeSelectedText } from '../../layout/selection.ts';
import { checkMayRun } from '../../files/shell.ts';
import type { NormalKey } from '../../modes/normal/table.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { findProgram } from '../../files/find-file.ts';
import { startJob } from '../jobs/index.ts';

function markdownHeadings(lines: readonly Bytes[]): (Bytes | undefined)[] {
  let isCode = false;
  return lines.map((line, index) => {
    if (/^\s*(```|~~~)/.test(line)) isCode = !isCode;
    const isUnderlined = /^\S/.test(line) && /^(===+|---+)$/.test(lines[index + 1] ?? '');
    return !isCode && (isUnderlined || /^#+\s/.test(line)) ? line : undefined;
  });
}

const helpHeadings = (lines: readonly Bytes[]): (Bytes | undefined)[] =>
  lines.map((line, index) => {
    const isHeading = /^[-=]{10}/.test(lines[index - 1] ?? '') || /^[A-Z][-A-Z\d .(),]+(\s\*|$)/.test(line);
    return (isHeading && line.replace(/\s*\*\S+\*/g, '')) || undefined;
  });

function showOutline(editor: Editor): void {
  const { buffer } = editor;
  const { filetype } = buffer.options;
  const find =
    filetype === 'help' ? helpHeadings : filetype === 'markdown' ? markdownHeadings : fail(E.outlineNotAvailable);
  const items = find(buffer.text.lines()).flatMap((text, index) =>
    text ? dictOf({ bufnr: buffer.number, lnum: index + 1, text }) : [],
  );
  editor.services.quickfix.addLocationList(editor.window, 'Outline', listOf(items));
  editor.runEx('lopen');
}

function linkAtCursor(editor: Editor): Bytes {
  if (editor.selection) return takeSelectedText(editor) ?? '';
  const { cursor, cursorLine } = editor.window;
  const links = cursorLine.matchAll(
    /\[[^\]]*\]\(([^) ]+)\)|\w+:\/\/(?:\([^ \t)]*\)|[^ \t<>"'()\]])+|[^ \t<>"'()[\]]+/g,
  );
  const link = [...links].find(({ index, 0: text }) => index + text.length > cursor.col);
  return (link?.[1] ?? link?.[0] ?? '').replace(/[.,;:!?]+$/, '');
}

/** No shell sees the text, and a path is made a full one so that it cannot pass for a flag. */
function openLink(editor: Editor): void {
  checkMayRun(editor);
  const link = linkAtCursor(editor) || fail(E.noFileNameUnderCursor);
  const opener =
    ['xdg-open', 'open', 'wslview'].find((name) => findProgram(editor, name) !== '') ?? fail(E.commandNotFound);
  const path = isAbsolute(link) ? expandEnv(editor, link) : joinPath(folderOf(editor.buffer.path), link);
  const target = isUrl(link) || link.startsWith('mailto:') ? link : fullPath(editor, path);
  startJob(editor, [opener, target], { in_io: 'null', out_io: 'null', err_io: 'null', stoponexit: '' });
}

function runExample(editor: Editor): void {
  const { buffer, window } = editor;
  const isInside = (line: number): boolean =>
    line >= 1 && line <= buffer.lineCount && /^(\s|$)/.test(buffer.line(line));
  const opens = (line: number): boolean => /(^| )>[a-z]*$/.test(buffer.line(line));
  let [first, last] = [window.cursor.line, window.cursor.line];
  while (isInside(first) && !opens(first)) first--;
  while (isInside(last + 1)) last++;
  if (buffer.options.filetype !== 'help' || !opens(first)) fail(E.noHelpExampleUnderCursor);
  editor.runEx(buffer.text.lines(first + 1, last).join('\n'));
}

export const PAGE_KEYS: readonly NormalKey[] = [
  {
    keys: 'gO',
    modes: 'n',
    help: 'list the headings of a help or Markdown file in the location list',
    leaves: true,
    run: ({ editor }) => showOutline(editor),
  },
  {
    keys: 'gx',
    help: "open the URL or path under the cursor, or the selection, with the system's opener",
    run: ({ editor }) => openLink(editor),
  },
  { keys: 'g==', modes: 'n', help: 'run the help example under the cursor', run: ({ editor }) => runExample(editor) },
];

// Modelines. They set only options that say how text is laid out, and nothing in them is ever evaluated.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { findOption } from '../../editor/options/set.ts';
import { FROM_MODELINE } from '../../editor/scripts.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { runSet } from '../options/set.ts';
import { Interpreter } from '../script/interpreter.ts';

const ALLOWED = `autoindent binary bomb breakindent breakindentopt buflisted cindent cinkeys cinoptions cinscopedecls cinwords
colorcolumn comments commentstring concealcursor conceallevel copyindent cursorcolumn cursorline endofline expandtab
fileencoding fileformat filetype fixendofline foldcolumn foldenable foldignore foldlevel foldmarker foldmethod foldminlines
foldnestmax formatlistpat formatoptions hlsearch ignorecase infercase iskeyword joinspaces keymap linebreak lisp lispwords
list listchars matchpairs modeline modifiable nrformats number numberwidth preserveindent quoteescape readonly
relativenumber scrolloff shiftround shiftwidth showbreak showmatch smartcase smartindent smarttab softtabstop spell
spelllang suffixesadd swapfile synmaxcol syntax tabstop textwidth undofile varsofttabstop vartabstop virtualedit wrap
wrapmargin`;

/** Their values become parts of the names of scripts. */
const NAMES_A_SCRIPT = ['filetype', 'syntax', 'keymap', 'spelllang'];
const VIM_VERSION = 900;
const MARKER = /(?:^|[ \t])(?:vi:|(?<=[ \t])ex:|(vim|Vim)(?:([<=>]?)(\d+))?:)[ \t]*/g;

function appliesTo(comparison: Bytes, version: number): boolean {
  if (comparison === '') return VIM_VERSION >= version;
  return comparison === '='
    ? VIM_VERSION === version
    : comparison === '<'
      ? VIM_VERSION < version
      : VIM_VERSION > version;
}

/** The arguments for `:setlocal` that a line holds. */
function settingsIn(line: Bytes): Bytes[] {
  for (const { 0: marker, 1: name, 2: comparison = '', 3: version = '0', index } of line.matchAll(MARKER)) {
    const rest = line.slice(index + marker.length);
    if (!appliesTo(comparison, Number(version)) || (name === 'Vim' && !rest.startsWith('set'))) continue;
    const parts = rest.split(/(?<!\\):/).map((part) => part.replaceAll('\\:', ':').replace(/^[ \t]+/, ''));
    // The form with `set` ends at its first colon, and counts only if there is one.
    const set = parts.findIndex((part) => /^set? /.test(part));
    const used = set < 0 ? parts : parts.slice(0, set < parts.length - 1 ? set + 1 : set);
    return used.flatMap((part) => part.replace(/^set? /, '').match(/(?:\\.|[^ \t\\])+/g) ?? []);
  }
  return [];
}

function applySetting(editor: Editor, setting: Bytes): void {
  const [, word = '', value = ''] = /^(\w*)(?:[-+^]?[=:](.*))?/s.exec(setting) ?? [];
  const { name } =
    findOption(word) ?? findOption(word.replace(/^(no|inv)/, '')) ?? fail(`E518: Unknown option: ${setting}`);
  if (/expr$|text$|line$|string$/.test(name) && !isAllowed(name)) {
    fail(`E992: Not allowed in a modeline when 'modelineexpr' is off: ${setting}`);
  }
  if (!isAllowed(name)) fail(`E520: Not allowed in a modeline: ${setting}`);
  if (NAMES_A_SCRIPT.includes(name) && !/^[\w.,-]*$/.test(value)) fail(`E474: Invalid argument: ${setting}`);
  runSet(editor, setting, 'local');
}

const isAllowed = (name: string): boolean => ALLOWED.split(/\s/).includes(name);

/** For the current buffer. With `windowOnly`, as when a loaded buffer is shown again, only window options are set. */
export function applyModelines(buffer: TextBuffer, windowOnly = false): void {
  const { editor, lineCount } = buffer;
  const count = buffer.options.modeline ? Math.min(editor.options.modelines, lineCount) : 0;
  const lines = Array.from({ length: count }, (_, index) => index + 1);
  for (let line = lineCount; line > count && line > lineCount - count; line--) lines.push(line);
  const applies = (setting: Bytes): boolean =>
    !windowOnly || (findOption(setting.replace(/^no|\W.*/gs, ''))?.name ?? '') in editor.window.options;
  for (const line of lines) {
    const settings = settingsIn(buffer.line(line)).filter(applies);
    if (settings.length > 0 && !applyLine(editor, line, settings)) return;
    if (!buffer.options.modeline || editor.buffer !== buffer) return;
  }
}

/** Says whether all of them were applied. */
function applyLine(editor: Editor, line: number, settings: readonly Bytes[]): boolean {
  const apply = (): boolean =>
    editor.errors.isolate(() => settings.forEach((setting) => applySetting(editor, setting)));
  return editor.state.get(Interpreter).apart({ ...FROM_MODELINE, line }, apply, 'modelines');
}

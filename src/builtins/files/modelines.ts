// Modelines. They set only options that can neither run anything nor lose text, and nothing in them is evaluated.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Option } from '../../editor/options/catalog.ts';
import { findOption } from '../../editor/options/set.ts';
import { FROM_MODELINE } from '../../editor/scripts.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { runSet } from '../options/set.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';

const ALLOWED = `autoindent background backspace backup backupcopy binary bomb breakindent breakindentopt buflisted
cindent cinkeys cinoptions cinscopedecls cinwords colorcolumn comments commentstring concealcursor conceallevel
copyindent cursorbind cursorcolumn cursorline cursorlineopt define display endoffile endofline errorformat expandtab
fileencoding fileformat filetype fillchars fixendofline foldcolumn foldenable foldignore foldlevel foldmarker
foldmethod foldminlines foldnestmax formatlistpat formatoptions gdefault hlsearch ignorecase iminsert imsearch include
incsearch indentkeys infercase isfname isident iskeyword joinspaces keymap laststatus linebreak lisp lispoptions
lispwords list listchars magic matchpairs modeline modifiable nrformats number numberwidth paragraphs path
preserveindent quoteescape readonly relativenumber ruler scroll scrollbind scrolloff sections shiftround shiftwidth
showbreak showcmd showmatch showmode sidescroll sidescrolloff signcolumn smartcase smartindent smarttab smoothscroll
softtabstop spell spellcapcheck spelllang spelloptions startofline suffixesadd swapfile synmaxcol syntax tabstop
tagcase tags textwidth tildeop undofile varsofttabstop vartabstop virtualedit whichwrap wildmenu wincolor winfixheight
winfixwidth wrap wrapmargin wrapscan writebackup`;

/** Their values become parts of the names of scripts. */
const NAMES_A_SCRIPT = ['filetype', 'syntax', 'keymap', 'spelllang'];
const KEPT_IN_DIFF_MODE = ['foldmethod', 'wrap'];
const IS_EVALUATED = /(expr|text|line|string|rulerformat)$/;

const VIM_VERSION = 900;
const MARKER = /(?:^|[ \t])(?:vi:|(?<=[ \t])ex:|(vim|Vim)(?:([<=>]?)(\d+))?:)[ \t]*/g;

function appliesTo(comparison: Bytes, version: number): boolean {
  if (comparison === '=') return VIM_VERSION === version;
  if (comparison === '<') return VIM_VERSION < version;
  return comparison === '>' ? VIM_VERSION > version : VIM_VERSION >= version;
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

/** An option that has no effect does no harm, and help files end with one: `norl`. */
const isAllowed = ({ name, home, traits }: Option): boolean =>
  home === 'inert' ? !traits.secure : ALLOWED.split(/\s/).includes(name);

function optionOf(setting: Bytes): Option | undefined {
  const word = setting.replace(/\W.*/s, '');
  return findOption(word) ?? findOption(word.replace(/^(no|inv)/, ''));
}

function applySetting(editor: Editor, setting: Bytes): void {
  const option = optionOf(setting) ?? fail(E.unknownOptionNamed(setting));
  if (!isAllowed(option)) {
    if (IS_EVALUATED.test(option.name)) fail(E.modelineExpression(setting));
    fail(E.notAllowedInModeline(setting));
  }
  if (editor.window.options.diff && KEPT_IN_DIFF_MODE.includes(option.name)) return;
  const value = /[=:](.*)/s.exec(setting)?.[1] ?? '';
  if (NAMES_A_SCRIPT.includes(option.name) && !/^[\w.,-]*$/.test(value)) fail(E.invalidSetting(setting));
  runSet(editor, setting, 'local');
}

/** For the current buffer. With `windowOnly`, as when a loaded buffer is edited again, only window options are set. */
export function applyModelines(buffer: TextBuffer, windowOnly = false): void {
  const { editor, lineCount } = buffer;
  const count = buffer.options.modeline ? Math.min(editor.options.modelines, lineCount) : 0;
  const lines = Array.from({ length: count }, (_, index) => index + 1);
  for (let line = lineCount; line > count && line > lineCount - count; line--) lines.push(line);
  const applies = (setting: Bytes): boolean => !windowOnly || optionOf(setting)?.home === 'window';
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

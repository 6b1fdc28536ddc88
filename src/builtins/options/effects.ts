// What setting an option does besides storing it, for the options that no other part follows.
import { fire, withoutEvents } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { canonicalEncoding, codecFor } from '../../files/encodings.ts';
import { ALL_OPTIONS } from '../../editor/options/catalog.ts';
import { keywordsOf, tabStopsOf, widthRulesOf } from '../../editor/options/derived.ts';
import { defaultOf, needOption, setOption } from '../../editor/options/set.ts';
import { OptionOrigins, writeGlobal } from '../../editor/options/store.ts';
import { type OptionChange, watchOptions } from '../../editor/options/watch.ts';
import { patternFor } from '../../editor/patterns.ts';
import { forceUndoStepEnd } from '../../editor/undo.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { inBuffer } from '../../editor/workspace/switch-window.ts';
import { ErrorSeries } from '../../vimscript/failure.ts';
import { E, fail } from '../../base/errors.ts';
import { clamp } from '../../text/position.ts';

/** Besides the options that have a Vi default of their own, 'compatible' resets these. */
const RESET_FOR_VI = `allowrevins backspace backup balloonexpr breakindent cdhome cindent copyindent cscopepathcomp
cscoperelative cscopetag cscopetagorder cscopeverbose delcombine digraph expandtab formatexpr gdefault hkmap hkmapp
hlsearch incsearch indentexpr insertmode joinspaces preserveindent revins ruler scrolljump scrolloff shiftround showcmd
sidescrolloff smartcase smartindent smarttab softtabstop startofline tagcase termguicolors textwidth tildeop ttimeout
undofile varsofttabstop vartabstop virtualedit writebackup`;

/** These have a Vi default, but only a start that is 'compatible' gives it to them. */
const KEPT_FOR_VI = ['cedit', 'shelltemp', 'viminfo'];

function applyCompatible(editor: Editor, isVi: boolean): void {
  const reset = isVi ? RESET_FOR_VI.split(/\s/) : [];
  const isFromFlags = editor.isStarting && editor.origin.scriptId === 0;
  const kept = isVi && !isFromFlags ? KEPT_FOR_VI : [];
  const options = ALL_OPTIONS.filter(
    ({ name, traits }) => (traits.vi !== undefined && !kept.includes(name)) || reset.includes(name),
  );
  withoutEvents(editor, ['OptionSet'], () => {
    for (const option of options) setOption(editor, option.name, defaultOf(editor, option, isVi));
  });
}

function followEncoding(editor: Editor): void {
  const { options } = editor;
  if (!/^(utf-8)?$/.test(canonicalEncoding(options.encoding))) fail(E.onlyUtf8);
  options.encoding = 'utf-8';
  fire(editor, 'EncodingChanged');
}

function checkTerminalEncoding(editor: Editor): void {
  const name = canonicalEncoding(editor.options.termencoding);
  if (!codecFor(editor, name)) throw new ErrorSeries([E.cannotConvertWithUtf8(name), E.invalidArgument]);
  editor.options.termencoding = name;
}

function followTerse({ options }: Editor): void {
  const others = options.shortmess.replace('s', '');
  if (options.terse !== options.shortmess.includes('s')) options.shortmess = options.terse ? `${others}s` : others;
}

/** 'ttytype' is another name for 'term'. */
function followTerminalName(editor: Editor, { name, value }: OptionChange): void {
  if (value === '') fail(E.emptyTerm);
  if (name === 'ttytype') return setOption(editor, 'term', value);
  writeGlobal(editor, needOption('ttytype'), editor, value);
  for (const buffer of [...editor.buffers.values()]) {
    if (buffer.isLoaded) inBuffer(buffer, () => fire(editor, 'TermChanged'));
  }
}

/** The limits that depend on more than the value itself. */
function watchLimits(editor: Editor): void {
  const { options } = editor;
  watchOptions(editor, ['window'], () => (options.window = clamp(options.window, 1, options.lines - 1)));
  watchOptions(editor, ['scrolljump'], () => {
    if (options.scrolljump < -100 || options.scrolljump >= options.lines) fail(E.invalidScrollSize);
  });
  watchOptions(editor, ['spellcapcheck'], ({ value }) => patternFor(editor, String(value)));
  watchOptions(editor, ['backupext', 'patchmode'], () => {
    if (options.backupext.replace(/^\./, '') === options.patchmode.replace(/^\./, ''))
      fail(E.backupextAndPatchmodeEqual);
  });
}

function watchDerivedValues(editor: Editor): void {
  watchOptions(editor, ['iskeyword', 'lisp'], ({ buffer }) => (buffer.keywords = keywordsOf(buffer.options)));
  watchOptions(editor, ['tabstop', 'vartabstop'], ({ buffer }) => (buffer.tabStops = tabStopsOf(buffer.options)));
  watchOptions(editor, ['ambiwidth', 'emoji', 'display', 'isprint'], () => {
    editor.widthRules = widthRulesOf(editor.options, editor.widthRules.overrides);
  });
}

function inheritOrigins(window: Window, original: Window): void {
  const origins = original.state.peek(OptionOrigins)?.byName ?? [];
  for (const [name, origin] of origins) window.state.get(OptionOrigins).byName.set(name, origin);
}

export function installOptionEffects(editor: Editor): void {
  const { options } = editor;
  watchDerivedValues(editor);
  watchLimits(editor);
  watchOptions(editor, ['compatible'], () => applyCompatible(editor, options.compatible));
  watchOptions(editor, ['encoding'], () => followEncoding(editor));
  watchOptions(editor, ['term', 'ttytype'], (change) => followTerminalName(editor, change));
  watchOptions(editor, ['termencoding'], () => checkTerminalEncoding(editor));
  watchOptions(editor, ['terse'], () => followTerse(editor));
  watchOptions(editor, ['langremap'], () => (options.langnoremap = !options.langremap));
  watchOptions(editor, ['langnoremap'], () => (options.langremap = !options.langnoremap));
  watchOptions(editor, ['undolevels'], ({ old }) => forceUndoStepEnd(editor.buffer, Number(old)));
  editor.state.get(Workspace).onSplit.listen(inheritOrigins);
  editor.errors.onFailure.listen((cause) => {
    if (cause === 'beep' && options.debug.includes('beep')) editor.messages.show('Beep!', 'WarningMsg');
  });
}

// What setting an option does besides storing it, for the options that no other part follows.
import { Autocommands, fire, hasAutocommands } from '../../editor/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { canonicalEncoding } from '../../editor/files/encodings.ts';
import { ALL_OPTIONS, findOption } from '../../editor/options/catalog.ts';
import { keywordsOf, tabStopsOf, widthRulesOf } from '../../editor/options/derived.ts';
import type { OptionValue } from '../../editor/options/row.ts';
import { defaultOf, needOption, OptionEvents, setOption } from '../../editor/options/set.ts';
import { OptionOrigins, writeGlobal } from '../../editor/options/store.ts';
import { type OptionChange, watchOptions } from '../../editor/options/watch.ts';
import { patternFor } from '../../editor/patterns.ts';
import { closeUndoStep } from '../../editor/undo.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { inBuffer } from '../../editor/workspace/visit.ts';
import { fail } from '../../text/errors.ts';
import { clamp } from '../../text/position.ts';

/** Besides the options that have a Vi default of their own, 'compatible' resets these. */
const RESET_FOR_VI =
  'allowrevins backup cindent copyindent delcombine digraph expandtab gdefault hidden hlsearch icon incsearch indentexpr insertmode joinspaces preserveindent ruler scrolljump scrolloff shiftround showcmd sidescrolloff smartcase smartindent smarttab softtabstop startofline textwidth tildeop title ttimeout varsofttabstop vartabstop virtualedit writebackup backspace';

function applyCompatible(editor: Editor, isVi: boolean): void {
  const reset = isVi ? RESET_FOR_VI.split(' ') : [];
  for (const option of ALL_OPTIONS) {
    if (option.traits.vi !== undefined || reset.includes(option.name))
      setOption(editor, option.name, defaultOf(editor, option, isVi));
  }
}

function followEncoding(editor: Editor): void {
  const { options } = editor;
  if (!/^(utf-8)?$/.test(canonicalEncoding(options.encoding)))
    fail("E474: tvim works in UTF-8; use 'fileencoding' for a file");
  options.encoding = 'utf-8';
  fire(editor, 'EncodingChanged');
}

function followTerse({ options }: Editor): void {
  const others = options.shortmess.replace('s', '');
  if (options.terse !== options.shortmess.includes('s')) options.shortmess = options.terse ? `${others}s` : others;
}

/** The buffers whose FileType or Syntax event is under way. */
class Announcing {
  readonly filetype = new Set<TextBuffer>();
  readonly syntax = new Set<TextBuffer>();
}

/** A handler that sets the same value again does not start the event anew. */
function announceLanguage(editor: Editor, { name, old, value, buffer, scope }: OptionChange): void {
  if ((name !== 'filetype' && name !== 'syntax') || scope === 'global') return;
  const busy = editor.state.get(Announcing)[name];
  const wasBusy = busy.has(buffer);
  const events = editor.state.get(Autocommands);
  if (name === 'filetype' && events.depth > 0) events.didFileType = true;
  busy.add(buffer);
  try {
    fire(editor, name === 'filetype' ? 'FileType' : 'Syntax', {
      buffer,
      match: String(value),
      file: buffer.name,
      force: value !== old || !wasBusy,
    });
  } finally {
    if (!wasBusy) busy.delete(buffer);
  }
}

function announceOption(
  editor: Editor,
  { name, old, value, scope }: OptionChange,
  before: { local: OptionValue; global: OptionValue },
): void {
  const { vimVariables } = editor;
  if (editor.isStarting || name === 'key' || vimVariables.get('option_type') || !hasAutocommands(editor, 'OptionSet'))
    return;
  // A global-local text with no local value counts as its global one.
  const local = before.local === '' && findOption(name)?.traits.globalLocal ? before.global : before.local;
  const isSetGlobally =
    scope === 'global' || (scope === 'both' && typeof value === 'string' && findOption(name)?.traits.globalLocal);
  const facts = {
    new: value,
    old: isSetGlobally ? before.global : scope === 'local' ? local : old,
    oldlocal: { both: old, local, global: '' }[scope],
    oldglobal: scope === 'local' ? '' : before.global,
    type: scope === 'local' ? 'local' : 'global',
    command: scope === 'both' ? 'set' : `set${scope}`,
  };
  for (const [fact, known] of Object.entries(facts))
    vimVariables.set(`option_${fact}`, String(typeof known === 'boolean' ? Number(known) : known));
  try {
    fire(editor, 'OptionSet', { match: name });
  } finally {
    for (const fact of Object.keys(facts)) vimVariables.set(`option_${fact}`, '');
  }
}

/** 'ttytype' is another name for 'term'. */
function followTerminalName(editor: Editor, { name, value }: OptionChange): void {
  if (value === '') fail("E529: Cannot set 'term' to empty string");
  if (name === 'ttytype') return setOption(editor, 'term', value);
  writeGlobal(editor, needOption('ttytype'), editor, value);
  for (const buffer of [...editor.buffers.values()]) {
    if (buffer.isLoaded) inBuffer(buffer, () => fire(editor, 'TermChanged'));
  }
}

export function installOptionEffects(editor: Editor): void {
  const { options } = editor;
  watchOptions(editor, ['iskeyword', 'lisp'], ({ buffer }) => (buffer.keywords = keywordsOf(buffer.options)));
  watchOptions(editor, ['tabstop', 'vartabstop'], ({ buffer }) => (buffer.tabStops = tabStopsOf(buffer.options)));
  watchOptions(
    editor,
    ['ambiwidth', 'emoji', 'display', 'isprint'],
    () => (editor.widthRules = widthRulesOf(options, editor.widthRules.overrides)),
  );
  watchOptions(editor, ['compatible'], () => applyCompatible(editor, options.compatible));
  watchOptions(editor, ['encoding'], () => followEncoding(editor));
  watchOptions(editor, ['term', 'ttytype'], (change) => followTerminalName(editor, change));
  watchOptions(editor, ['window'], () => (options.window = clamp(options.window, 1, options.lines - 1)));
  watchOptions(editor, ['scrolljump'], () => {
    if (options.scrolljump < -100 || options.scrolljump >= options.lines) fail('E49: Invalid scroll size');
  });
  watchOptions(editor, ['spellcapcheck'], ({ value }) => patternFor(editor, String(value)));
  editor.state.get(Workspace).onSplit.listen((window, original) => {
    for (const entry of original.state.peek(OptionOrigins)?.byName ?? [])
      window.state.get(OptionOrigins).byName.set(...entry);
  });
  editor.errors.onFailure.listen(
    (cause) => cause === 'beep' && options.debug.includes('beep') && editor.messages.show('Beep!', 'WarningMsg'),
  );
  watchOptions(editor, ['terse'], () => followTerse(editor));
  watchOptions(editor, ['langremap'], () => (options.langnoremap = !options.langremap));
  watchOptions(editor, ['langnoremap'], () => (options.langremap = !options.langnoremap));
  watchOptions(editor, ['undolevels'], ({ old }) => closeUndoStep(editor, Number(old)));
  watchOptions(editor, ['backupext', 'patchmode'], () => {
    if (options.backupext.replace(/^\./, '') === options.patchmode.replace(/^\./, ''))
      fail("E589: 'backupext' and 'patchmode' are equal");
  });
  editor.state.get(OptionEvents).onSet.listen((change, before) => {
    announceLanguage(editor, change);
    announceOption(editor, change, before);
  });
}

// The first half of starting up: the flags' effects on options, and the scripts that are read before any file.
import { addFeatures, type Editor } from '../editor/editor.ts';
import { fileExists, fullPath, homeFolder, tailOf } from '../editor/files/paths.ts';
import { inputState } from '../editor/input/input-state.ts';
import { setDefault, setOption, wasSet } from '../editor/options/set.ts';
import { FROM_CMD_ARGUMENT, FROM_ENVIRONMENT } from '../editor/scripts.ts';
import { Shell } from '../files/shell.ts';
import { Startup } from '../editor/startup.ts';
import { Workspace } from '../editor/workspace/state.ts';
import { runSet } from '../builtins/options/set.ts';
import { loadPlugins } from '../interpreter/script/runtime.ts';
import { sourceFile } from '../interpreter/script/source.ts';
import { adoptSize } from '../builtins/system/index.ts';
import { chooseKeyProtocol } from '../builtins/system/terminal-modes.ts';
import { openLog } from '../features/jobs/index.ts';
import { colorsOf } from '../host/terminal-kinds.ts';
import { FIXED, listOf } from '../vimscript/values.ts';
import type { Bytes } from '../base/bytes.ts';
import type { Invocation } from './arguments.ts';
import { xdgFolder } from '../files/state-folder.ts';
import { E } from '../base/errors.ts';

/** What `-y` sets. */
const EASY_SETTINGS =
  'insertmode hidden backspace=2 whichwrap+=<,>,[,] mouse=a selectmode=mouse,key keymodel=startsel,stopsel';

function describeInvocation({ host, vimVariables }: Editor, { args }: Invocation): void {
  const program = `${host.runtimeFolder.replace(/\/runtime$/, '')}/bin/tvim.js`;
  vimVariables.set('progname', 'tvim');
  vimVariables.set('progpath', program);
  vimVariables.set('argv', Object.assign(listOf([program, ...args]), { lock: FIXED }));
}

/** The names that `has()` knows for each system. */
const SYSTEMS: Readonly<Record<string, readonly string[]>> = {
  linux: ['linux'],
  darwin: ['mac', 'macunix', 'osx', 'osxdarwin'],
  freebsd: ['bsd'],
  openbsd: ['bsd'],
  netbsd: ['bsd'],
  sunos: ['sun'],
};

function adoptTerminal(editor: Editor, { term, isBatch }: Invocation): void {
  const { host } = editor;
  if (term !== undefined) setDefault(editor, 'term', term);
  chooseKeyProtocol(editor);
  const colors = colorsOf(term === undefined ? host.env : new Map([['TERM', term]]));
  if (!isBatch) setDefault(editor, 't_Co', String(colors || ''));
  if (!host.terminal) return;
  addFeatures(editor, 'ttyin', 'ttyout');
  adoptSize(editor, host.terminal.size);
}

export function applyFlags(editor: Editor, invocation: Invocation): void {
  const { switches, isBatch, exMode, vimrc, viminfo, compatible } = invocation;
  editor.isBatch = isBatch;
  inputState(editor).exMode = exMode && (exMode === 'plain' ? 'vi' : 'vim');
  describeInvocation(editor, invocation);
  addFeatures(editor, ...(SYSTEMS[editor.host.operatingSystem] ?? []));
  adoptTerminal(editor, invocation);
  editor.state.get(Shell).isRestricted = switches.has('restricted');
  editor.state.get(Startup).recovers = switches.has('recover');
  // Like Vim, a start that reads no defaults is 'compatible', unless it asks for them with --clean.
  if (compatible ?? !(readsDefaults(invocation) || switches.has('clean'))) setOption(editor, 'compatible', true);
  if (vimrc === 'NONE' || switches.has('noplugin')) setOption(editor, 'loadplugins', false);
  if (switches.has('clean')) keepOnlyOwnRuntime(editor);
  if (viminfo !== undefined || switches.has('clean') || isBatch) setOption(editor, 'viminfofile', viminfo ?? 'NONE');
  if (switches.has('readonly') || switches.has('pager')) openReadOnly(editor);
  if (switches.has('diff')) editor.window.options.diff = true;
  for (const settings of invocation.settings) editor.errors.attempt(() => runSet(editor, settings, 'both'));
  if (invocation.logFile) editor.errors.attempt(() => openLog(editor, invocation.logFile ?? '', true));
}

const readsDefaults = ({ vimrc, isBatch }: Invocation): boolean =>
  vimrc === 'DEFAULTS' || (vimrc !== 'NONE' && !isBatch);

function openReadOnly(editor: Editor): void {
  editor.buffer.options.readonly = true;
  editor.options.updatecount = 10000;
  editor.state.get(Workspace).opensReadOnly = true;
}

function keepOnlyOwnRuntime(editor: Editor): void {
  for (const name of ['runtimepath', 'packpath']) setDefault(editor, name, editor.host.runtimeFolder);
}

function source(editor: Editor, path: Bytes): void {
  editor.errors.isolate(() => sourceFile(editor, path));
}

/** `$VIMINIT`, or else the first file there is. `$EXINIT` comes before `~/.exrc`. */
function readUserVimrc(editor: Editor): void {
  const { env } = editor.host;
  const home = homeFolder(editor);
  const found = (...paths: Bytes[]): Bytes | undefined => paths.find((path) => fileExists(editor, path));
  const own = found(`${xdgFolder(editor, 'XDG_CONFIG_HOME')}/vimrc`, `${home}/.tvimrc`);
  const vimrc = own ?? (env.get('VIMINIT') ? undefined : found(`${home}/.vimrc`, `${home}/.vim/vimrc`));
  const commands = env.get('VIMINIT') || env.get('EXINIT');
  const path = vimrc ?? (commands ? undefined : found(`${home}/.exrc`));
  // A `$MYVIMRC` that came from an outer editor names that one's file.
  if (vimrc) env.set('MYVIMRC', fullPath(editor, vimrc));
  if (path) source(editor, path);
  else if (commands) editor.runEx(commands, FROM_ENVIRONMENT);
}

function readVimrc(editor: Editor, invocation: Invocation): void {
  const { vimrc, isBatch, switches } = invocation;
  const defaults = `${editor.host.runtimeFolder}/defaults.vim`;
  if (readsDefaults(invocation) && fileExists(editor, defaults)) source(editor, defaults);
  if (vimrc === undefined) {
    if (isBatch || switches.has('clean')) return;
    readUserVimrc(editor);
    editor.errors.isolate(() => editor.state.get(Startup).onVimrcRead.emit());
  } else if (!['NONE', 'NORC', 'DEFAULTS'].includes(vimrc)) {
    if (editor.host.files.allows(vimrc, 'read')) source(editor, vimrc);
    else editor.error(E.cannotRead(vimrc));
  }
}

const REDIRECTIONS: readonly (readonly [shells: RegExp, pipe: Bytes, redirection: Bytes])[] = [
  [/^t?csh$/, '|& tee', '>&'],
  [/^((|m?k|pdk|z|ba|fi|d?a)sh|zsh-beta)$/, '2>&1| tee', '>%s 2>&1'],
  [/^pwsh$/, '>%s 2>&1', '>%s 2>&1'],
];

/** A vimrc that changes 'shell' need not say how that shell redirects. */
function fitRedirectionsToShell(editor: Editor): void {
  const name = tailOf(editor.options.shell.split(' ')[0]);
  const [, pipe, redirection] = REDIRECTIONS.find(([shells]) => shells.test(name)) ?? [undefined, '| tee', '>'];
  if (!wasSet(editor, 'shellpipe')) setDefault(editor, 'shellpipe', pipe);
  if (!wasSet(editor, 'shellredir')) setDefault(editor, 'shellredir', redirection);
}

export function readScripts(editor: Editor, invocation: Invocation, note: (step: Bytes) => void): void {
  for (const command of invocation.earlyCommands) editor.runEx(command, FROM_CMD_ARGUMENT);
  if (invocation.switches.has('easy')) runSet(editor, EASY_SETTINGS, 'both');
  readVimrc(editor, invocation);
  note('sourcing vimrc file(s)');
  if (editor.options.loadplugins) editor.errors.isolate(() => loadPlugins(editor));
  note('loading plugins');
  fitRedirectionsToShell(editor);
  if (invocation.switches.has('noswap')) editor.options.updatecount = 0;
  editor.errors.isolate(() => editor.state.get(Startup).onConfigured.emit());
  note('reading viminfo');
}

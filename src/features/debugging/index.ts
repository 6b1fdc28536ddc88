// Looking into running scripts: the debugger, the profiler and 'verbose'.
import { addFeatures, type Editor } from '../../editor/editor.ts';
import { unlessFileError } from '../../platform/file-system.ts';
import { expandEnv, fullPath } from '../../editor/files/paths.ts';
import { writeBytes } from '../../files/whole-file.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { addCommands, type CommandArguments, type Command } from '../../interpreter/command.ts';
import { Interpreter } from '../../interpreter/script/interpreter.ts';
import { E, fail } from '../../base/errors.ts';
import { Breakpoints } from './breakpoints.ts';
import { profileReport } from './profile-report.ts';
import { Profiler, startProfiler } from './profiler.ts';
import { parseSelector } from './selectors.ts';
import { Tracer } from './tracing.ts';
import { startDebugger } from './debugger.ts';

/** For `-D`. */
export const startDebugging = (editor: Editor): void => editor.state.once(startDebugger).setStepping(true);

function debug({ arg }: CommandArguments, editor: Editor): void {
  startDebugging(editor);
  try {
    editor.runEx(arg);
  } finally {
    editor.state.once(startDebugger).setStepping(false);
  }
}

function changeBreakpoints({ name, arg }: CommandArguments, { state }: Editor): void {
  if (name === 'breakadd') state.get(Breakpoints).add(arg);
  else state.get(Breakpoints).remove(arg);
  state.once(startDebugger);
  state.get(Interpreter).noteObservers();
}

function writeProfile(editor: Editor): void {
  const profiler = editor.state.peek(Profiler);
  if (!profiler?.path) return;
  const { path } = profiler;
  const isWritten = unlessFileError(() => (writeBytes(editor, path, profileReport(profiler.finished())), true));
  if (!isWritten) editor.error(E.cannotOpenFile(path));
}

function profile({ arg, bang }: CommandArguments, editor: Editor): void {
  const profiler = editor.state.once(startProfiler);
  const path = /^start[ \t]+(.+)/.exec(arg)?.[1];
  if (path) {
    profiler.path = fullPath(editor, expandEnv(editor, path));
    profiler.profiles.clear();
  } else if (!profiler.path) fail(E.profileNotStarted);
  else if (arg === 'pause' || arg === 'continue') profiler.setPaused(arg === 'pause');
  else if (arg === 'dump' || arg === 'stop') writeProfile(editor);
  else profiler.selectors.push({ ...parseSelector(editor, arg), withFunctions: bang });
  if (arg === 'stop') profiler.path = undefined;
  editor.vimVariables.set('profiling', Number(profiler.path !== undefined));
  editor.state.get(Interpreter).noteObservers();
}

function stopProfiling({ arg }: CommandArguments, editor: Editor): void {
  const profiler = editor.state.once(startProfiler);
  const doomed = arg === '*' ? undefined : parseSelector(editor, arg);
  const kept = profiler.selectors.filter(({ kind, name }) => doomed && (kind !== doomed.kind || name !== doomed.name));
  if (doomed && kept.length === profiler.selectors.length) fail(E.breakpointNotFound(arg));
  profiler.selectors = kept;
}

const COMMANDS: readonly Command[] = [
  {
    name: 'deb[ug]',
    help: 'Run a command step by step',
    arg: 'required',
    bar: 'included',
    sandbox: true,
    complete: 'command',
    run: debug,
  },
  {
    name: 'debugg[reedy]',
    help: 'Let the debugger take keys that are already waiting; with 0, no longer',
    range: 'number',
    zero: true,
    run: ({ addresses, last }, { state }) => void (state.once(startDebugger).isGreedy = addresses === 0 || last !== 0),
  },
  {
    name: 'breaka[dd]',
    help: 'Stop in a function or script, or when a value changes',
    arg: 'optional',
    complete: 'breakpoint',
    run: changeBreakpoints,
  },
  { name: 'breakd[el]', help: 'Delete a breakpoint', arg: 'optional', complete: 'breakpoint', run: changeBreakpoints },
  { name: 'breakl[ist]', help: 'List the breakpoints', run: (_, { state }) => state.get(Breakpoints).list() },
  {
    name: 'prof[ile]',
    help: 'Measure the time that functions and scripts take',
    bang: true,
    arg: 'optional',
    complete: 'profile',
    run: profile,
  },
  {
    name: 'profd[el]',
    help: 'Stop measuring a function or script',
    arg: 'optional',
    complete: 'breakpoint',
    run: stopProfiling,
  },
];

export function installDebugging(editor: Editor): void {
  const interpreter = editor.state.get(Interpreter);
  interpreter.observers.push(new Tracer(editor));
  watchOptions(editor, ['verbose'], () => interpreter.noteObservers());
  editor.onExit.listen(() => writeProfile(editor));
  addCommands(editor, COMMANDS);
  addFeatures(editor, 'profile');
}

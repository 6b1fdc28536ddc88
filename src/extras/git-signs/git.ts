// Running git in a repository that may be a stranger's.
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import { folderOf, joinPath } from '../../editor/files/paths.ts';
import type { ExternalProgram } from '../../platform/processes.ts';
import { runProgram, startProgram } from '../../files/shell.ts';
import type { Bytes } from '../../base/bytes.ts';

/** A repository's config can name programs as a file monitor, a hook, a pager or a way to fetch missing objects. */
const GUARDS = [
  '-c',
  'core.fsmonitor=false',
  '-c',
  'core.hooksPath=/dev/null',
  '--no-pager',
  '--no-optional-locks',
  '--literal-pathspecs',
];
const NO_FETCHING: [Bytes, Bytes][] = [
  ['GIT_ALLOW_PROTOCOL', 'none'],
  ['GIT_NO_LAZY_FETCH', '1'],
];

/** Git sets these for its editor and its hooks. They are about its own repository or command, and not about the file. */
const INHERITED = `DIR WORK_TREE IMPLICIT_WORK_TREE COMMON_DIR INDEX_FILE OBJECT_DIRECTORY ALTERNATE_OBJECT_DIRECTORIES
  QUARANTINE_PATH NAMESPACE PREFIX INTERNAL_SUPER_PREFIX GRAFT_FILE SHALLOW_FILE REPLACE_REF_BASE NO_REPLACE_OBJECTS
  CONFIG ATTR_SOURCE GLOB_PATHSPECS NOGLOB_PATHSPECS ICASE_PATHSPECS`;

/** It starts at the root, so that a relative item of `$PATH` cannot find a `git` in the repository. */
const programFor = (path: Bytes, args: readonly Bytes[]): ExternalProgram => ({
  argv: ['git', ...GUARDS, '-C', folderOf(path), ...args],
  cwd: '/',
  env: new Map<Bytes, Bytes | undefined>([
    ...INHERITED.split(/\s+/).map((name) => [`GIT_${name}`, undefined] as const),
    ...NO_FETCHING,
  ]),
});

export function isInWorkTree(editor: Editor, path: Bytes): boolean {
  if (path[0] !== '/' || path.includes('/.git/')) return false;
  for (let folder = folderOf(path); !editor.host.files.linkInfo(joinPath(folder, '.git')); folder = folderOf(folder)) {
    if (folder === '/') return false;
  }
  return true;
}

/** Runs git beside a file, and gives its output; undefined when it fails. */
export function runGit(editor: Editor, path: Bytes, args: readonly Bytes[], input: Bytes = ''): Bytes | undefined {
  const { status, output } = runProgram(editor, { ...programFor(path, args), input: [input], capture: 'output' });
  return status === 0 ? output : undefined;
}

/** The jobs that `startGit` has running. */
class OwnJobs {
  readonly ids = new Set<number>();
}

/** Calls `then` whenever a job of a plugin or of `:terminal` ends, which may have been git. */
export function afterOtherJobs(editor: Editor, then: () => void): void {
  editor.state.get(Events).onProcess.listen(({ kind, id }) => {
    if (kind === 'exit' && !editor.state.get(OwnJobs).ids.delete(id)) then();
  });
}

/** Like `runGit`, without waiting. */
function startGit(
  editor: Editor,
  path: Bytes,
  args: readonly Bytes[],
  then: (output: Bytes | undefined) => void,
): void {
  const job = startProgram(editor, { ...programFor(path, args), streams: { in: 'null', out: 'pipe', err: 'null' } });
  if (!job) return then(undefined);
  editor.state.get(OwnJobs).ids.add(job.id);
  const parts: Bytes[] = [];
  let status: number | undefined;
  let isClosed = false;
  const stop = editor.state.get(Events).onProcess.listen((event) => {
    if (event.id !== job.id) return;
    if (event.kind === 'output') parts.push(event.data);
    if (event.kind === 'exit') status = event.status;
    isClosed ||= event.kind === 'closed';
    if (status === undefined || !isClosed) return;
    stop();
    then(status === 0 ? parts.join('') : undefined);
  });
}

/** Yields the arguments of one git command after another, and is given the output of each. */
export type GitDialogue<Result> = Generator<readonly Bytes[], Result, Bytes | undefined>;

export function talkToGit<Result>(
  editor: Editor,
  path: Bytes,
  dialogue: GitDialogue<Result>,
  how: 'at once' | 'in the background',
  then: (result: Result) => void,
): void {
  const answer = (output?: Bytes): void => {
    const step = dialogue.next(output);
    if (step.done) then(step.value);
    else if (how === 'at once') answer(runGit(editor, path, step.value));
    else startGit(editor, path, step.value, (next) => editor.errors.isolate(() => answer(next)));
  };
  answer();
}

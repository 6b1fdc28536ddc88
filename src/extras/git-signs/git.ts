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

/** It starts at the root, so that a relative item of `$PATH` cannot find a `git` in the repository. */
const programFor = (path: Bytes, args: readonly Bytes[]): ExternalProgram => ({
  argv: ['git', ...GUARDS, '-C', folderOf(path), ...args],
  cwd: '/',
  env: new Map(NO_FETCHING),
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
export function startGit(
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

// Expanding wildcards to the names on the disk, with no shell but for backticks.
import { toTexts } from '../vimscript/convert.ts';
import { ErrorSeries } from '../vimscript/failure.ts';
import type { Bytes } from '../base/bytes.ts';
import { toUpper } from '../base/case.ts';
import type { Editor } from '../editor/editor.ts';
import type { FolderEntry } from '../platform/file-system.ts';
import { runShell } from './shell.ts';
import { expandEnv, isFolder, joinPath, removeBackslashes, splitPathList } from '../editor/files/paths.ts';
import { expandBraces, fileListTest, hasMinorSuffix, hasWildcard, wildcardTest, withSequences } from './wildcards.ts';
import { E } from '../base/errors.ts';

export interface GlobOptions {
  /** 'wildignore' and 'suffixes' do not apply. */
  readonly keepsAll?: boolean;
  /** A pattern that matches nothing gives itself. */
  readonly keepsUnmatched?: boolean;
  /** A link to nothing counts too. */
  readonly keepsDeadLinks?: boolean;
  /** The name of a folder ends with a slash. */
  readonly marksFolders?: boolean;
  readonly ignoresCase?: boolean;
  /** Backticks run. Only for what the user typed or scripted. */
  readonly runsBackticks?: boolean;
  /** A command in backticks that fails is an error. */
  readonly mustSucceed?: boolean;
}

const MAX_DEPTH = 100;

/** Makes a name stand for itself in a pattern. */
export const escapeWildcards = (name: Bytes): Bytes => name.replace(/[*?[{}`$\\]|^~/g, '\\$&');

/** The names that `pattern` matches, sorted. `~` and `$NAME` are expanded, and a backslash protects the next char. */
export function glob(editor: Editor, pattern: Bytes, options: GlobOptions = {}): Bytes[] {
  const isCommand = options.runsBackticks && /^`.+`$/s.test(pattern);
  const patterns = isCommand ? [] : expandBraces(expandEnv(editor, withSequences(editor, pattern), escapeWildcards));
  let names = isCommand
    ? runBackticks(editor, pattern.slice(1, -1), options)
    : patterns.flatMap((each) => matchPattern(editor, each, options));
  if (options.marksFolders) names = names.map((name) => (isFolder(editor, name) ? joinPath(name, '') : name));
  return options.keepsAll ? names : sift(editor, names);
}

/** Drops the names that 'wildignore' lists, and puts those with one of 'suffixes' last. */
export function sift(editor: Editor, all: readonly Bytes[]): Bytes[] {
  const isIgnored = fileListTest(editor, editor.options.wildignore);
  const names = all.filter((name) => !isIgnored(name));
  const minor = new Set(names.length > 1 ? names.filter((name) => hasMinorSuffix(editor, name)) : []);
  return [...names.filter((name) => !minor.has(name)), ...names.filter((name) => minor.has(name))];
}

/** `glob` in each folder of a list such as 'runtimepath'. */
export const globInFolders = (editor: Editor, folders: Bytes, pattern: Bytes, options?: GlobOptions): Bytes[] =>
  splitPathList(folders).flatMap((folder) => glob(editor, joinPath(folder, pattern), options));

function namesFromShell(editor: Editor, command: Bytes, { mustSucceed }: GlobOptions): Bytes {
  const { status, output } = runShell(editor, command, { capture: 'output' });
  if (status !== 0 && mustSucceed) throw new ErrorSeries([E.cannotExpandWildcards, E.noMatch]);
  return status === 0 ? output : '';
}

function runBackticks(editor: Editor, command: Bytes, options: GlobOptions): Bytes[] {
  const output =
    command[0] === '='
      ? toTexts(editor.evaluate(command.slice(1))).join('\n')
      : namesFromShell(editor, command, options);
  const names = output.split(/[\r\n]+/).map((line) => line.replace(/^[ \t]+/, ''));
  return names.filter((name) => name !== '' && (options.keepsUnmatched || exists(editor, name, options)));
}

const exists = ({ host: { files } }: Editor, name: Bytes, { keepsDeadLinks }: GlobOptions): boolean =>
  (keepsDeadLinks ? files.linkInfo(name) : files.info(name)) !== undefined;

function matchPattern(editor: Editor, pattern: Bytes, options: GlobOptions): Bytes[] {
  editor.checkInterrupt();
  const plain = removeBackslashes(pattern);
  const isExact = !hasWildcard(pattern) && (!options.ignoresCase || exists(editor, plain, options));
  if (isExact) return plain && (options.keepsUnmatched || exists(editor, plain, options)) ? [plain] : [];
  const found = new Walk(editor, options).run(pattern);
  return found.length === 0 && options.keepsUnmatched ? [plain] : sortPaths(editor, found);
}

/** By byte, with the slash before all others, so that a folder's files stay together. */
export function sortPaths(editor: Editor, paths: Iterable<Bytes>): Bytes[] {
  const keyOf = (path: Bytes): Bytes => (editor.options.fileignorecase ? toUpper(path) : path).replaceAll('/', '\0');
  const keyed = [...paths].map((path) => [keyOf(path), path]);
  return keyed.sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0)).map(([, path]) => path);
}

class Walk {
  private readonly found = new Set<Bytes>();
  private readonly tests = new Map<Bytes, (name: Bytes) => boolean>();

  constructor(
    private readonly editor: Editor,
    private readonly options: GlobOptions,
  ) {}

  run(pattern: Bytes): Bytes[] {
    this.visit('', pattern.split('/'), 0);
    return [...this.found];
  }

  /** `folder` is '' or ends with a slash. */
  private visit(folder: Bytes, [part, ...rest]: readonly Bytes[], depth: number): void {
    const isExact = !this.options.ignoresCase || rest.length > 0 || exists(this.editor, folder + part, this.options);
    if (!hasWildcard(part) && isExact) return this.step(folder + removeBackslashes(part), rest, depth, false);
    this.editor.poll();
    const descends = part.includes('**') && depth < MAX_DEPTH;
    if (part === '**' && rest.join('') !== '') this.visit(folder, rest, depth);
    for (const { name, kind } of this.matchingEntries(folder, part)) {
      const path = folder + name;
      const isWalked = descends && (kind === 'dir' || (kind === 'link' && !this.leadsBack(folder, path)));
      if (isWalked) this.visit(`${path}/`, ['**', ...rest], depth + 1);
      if (rest.join('') === '' || (kind !== 'file' && !isWalked)) this.step(path, rest, depth, kind !== 'link');
    }
  }

  private step(path: Bytes, rest: readonly Bytes[], depth: number, isKnown: boolean): void {
    if (rest.length > 0) this.visit(`${path}/`, rest, depth);
    else if (isKnown || exists(this.editor, path, this.options)) this.found.add(path);
  }

  /** Only a wildcard that starts with a dot matches a hidden name. */
  private matchingEntries(folder: Bytes, part: Bytes): FolderEntry[] {
    const { editor } = this;
    const ignoresCase = this.options.ignoresCase || editor.options.fileignorecase;
    const test = this.tests.get(part) ?? wildcardTest(part, ignoresCase);
    this.tests.set(part, test);
    const entries = editor.host.files.list(folder || '.');
    const showsHidden = part[0] === '.';
    if (showsHidden && !part.includes('**')) entries?.push({ name: '.', kind: 'dir' }, { name: '..', kind: 'dir' });
    return entries?.filter(({ name }) => (showsHidden || name[0] !== '.') && test(name)) ?? [];
  }

  /** A link to a folder above it would make `**` go round in circles. */
  private leadsBack(folder: Bytes, link: Bytes): boolean {
    const { files } = this.editor.host;
    const target = files.realPath(link);
    return target === undefined || joinPath(files.realPath(folder || '.') ?? '', '').startsWith(joinPath(target, ''));
  }
}

// A program as Node can start it. Node takes only UTF-8, and opens no file for a child without waiting itself, so for
// anything else a shell prepares the way and then becomes the program.
import type { ExternalProgram, JobRequest } from '../platform/processes.ts';
import { type Bytes, isUtf8, toUnicode } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import type { WorkingFolder } from './folders.ts';

export interface Launch {
  readonly file: string;
  readonly args: string[];
  /** Undefined for the folder of this process. */
  readonly cwd: string | undefined;
  readonly env: Record<string, string>;
}

/** What a program inherits from the editor. */
export interface Inheritance {
  readonly folder: WorkingFolder;
  readonly env: ReadonlyMap<Bytes, Bytes>;
}

export const NOT_STARTED = 127;

/** As in C, a string ends at a NUL. */
const untilNul = (text: Bytes): Bytes => text.split('\0', 1)[0];

const inOctal = (bytes: Bytes): string => bytes.replace(/[^]/g, (byte) => `\\${byte.charCodeAt(0).toString(8)}`);

/** Any bytes as one word of sh, in ASCII. */
const shellWord = (bytes: Bytes): string =>
  `'${bytes.replaceAll("'", "'\\''").replace(/[\x80-\xff]+/g, (run) => `'"$(printf '${inOctal(run)}')"'`)}'`;

function folderFor(cwd: Bytes | undefined, { prefix }: WorkingFolder): Bytes {
  if (cwd?.startsWith('/')) return untilNul(cwd);
  if (prefix === undefined) fail(E.noDirectoryToRunIn);
  // Without the dot, the shell would look in $CDPATH.
  return cwd ? untilNul((prefix || './') + cwd) : prefix;
}

export function launchOf(program: ExternalProgram, around: Inheritance): Launch {
  const argv = program.argv.map(untilNul);
  const variables = [...new Map([...around.env, ...(program.env ?? [])])].flatMap(([name, value]) =>
    value === undefined ? [] : [[name, value].map(untilNul)],
  );
  const folder = folderFor(program.cwd, around.folder);
  const steps = variables
    .filter(([name, value]) => !isUtf8(value) && /^[A-Za-z_]\w*$/.test(name))
    .map(([name, value]) => `export ${name}=${shellWord(value)}`);
  if (!isUtf8(folder)) steps.push(`cd -P ${shellWord(folder)}`);
  const isDirect = argv.length === 0 || (steps.length === 0 && argv.every(isUtf8));
  const script = (): string => [...steps, `exec ${argv.map(shellWord).join(' ')}`].join(' && ');
  const [file, ...args] = isDirect ? argv.map(toUnicode) : ['/bin/sh', '-c', script()];
  const cwd = folder !== '' && isUtf8(folder) ? toUnicode(folder) : undefined;
  return { file, args, cwd, env: Object.fromEntries(variables.map((pair) => pair.map(toUnicode))) };
}

/** The same program, with those of its streams that are not pipes pointed where they belong. */
export function redirected(launch: Launch, streams: JobRequest['streams']): Launch {
  const redirections = (['in', 'out', 'err'] as const).map((stream, fd) => {
    const plumbing = streams[stream];
    const operator = `${fd}${fd === 0 ? '<' : '>'}`;
    if (typeof plumbing !== 'string') return operator + shellWord(plumbing.file);
    return { pipe: '', null: `${operator}/dev/null`, out: '2>&1' }[plumbing];
  });
  if (!redirections.some(Boolean)) return launch;
  const args = ['-c', `exec "$@" ${redirections.join(' ')}`, 'sh', launch.file, ...launch.args];
  return { ...launch, file: '/bin/sh', args };
}

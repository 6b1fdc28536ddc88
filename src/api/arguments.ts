// Vim's own forms of arguments, which no general parser reads: `+cmd`, `-es`, `-o2`, `-ccommand`.
import type { Bytes } from '../base/bytes.ts';

class UsageError extends Error {}

/** What the command line asks for. */
export class Invocation {
  readonly files: Bytes[] = [];
  /** `--cmd` */
  readonly earlyCommands: Bytes[] = [];
  /** `-c`, `+` and `-S`, in their order. */
  readonly commands: ({ readonly ex: Bytes } | { readonly source: Bytes })[] = [];
  /** Arguments for `:set`, applied before any script is read. */
  readonly settings: Bytes[] = [];
  /** What to edit in place of the first file. */
  start: { kind: 'input' } | { kind: 'tag'; name: Bytes } | { kind: 'errors'; file: Bytes | undefined } | undefined;
  /** `count` is 0 for one for each file. */
  layout: { kind: 'rows' | 'columns' | 'tabs'; count: number } | undefined;
  exMode: 'plain' | 'improved' | undefined;
  /** `-s` after `-e`. */
  isBatch = false;
  vimrc: Bytes | undefined;
  viminfo: Bytes | undefined;
  term: Bytes | undefined;
  compatible: boolean | undefined;
  /** `-s`: a file of keys to type. */
  keysIn: Bytes | undefined;
  /** `-w` and `-W`: a file that gets the typed keys. */
  keysOut: { file: Bytes; appends: boolean } | undefined;
  timingFile: Bytes | undefined;
  logFile: Bytes | undefined;
  /** Flags that only switch something on, by their long names. */
  readonly switches = new Set<Switch>();
  /** Long options that are left to yargs: `--help`, `--version` and unknown ones. */
  readonly others: Bytes[] = [];
  /** Why the arguments cannot be understood. */
  problem: Bytes | undefined;

  constructor(readonly args: readonly Bytes[]) {}
}

type Switch =
  | 'clean'
  | 'debug'
  | 'diff'
  | 'easy'
  | 'encrypt'
  | 'noplugin'
  | 'noswap'
  | 'not-a-term'
  | 'pager'
  | 'readonly'
  | 'recover'
  | 'restricted'
  | 'ttyfail';

/** The arguments that are still to be read. `rest` is what follows a letter in its own word. */
class Words {
  rest: Bytes = '';
  flag: Bytes = '';

  constructor(readonly left: Bytes[]) {}

  /** The next word, which must be there. */
  next(): Bytes {
    if (this.rest !== '') throw new UsageError(`Garbage after option argument: "${this.flag}"`);
    const word = this.left.shift();
    if (word === undefined) throw new UsageError(`Argument missing after: "${this.flag}"`);
    return word;
  }

  /** The rest of this word; '' when there is none. */
  attached(): Bytes {
    const { rest } = this;
    this.rest = '';
    return rest;
  }

  /** The digits that follow the letter. */
  number(): number | undefined {
    const digits = /^\d*/.exec(this.rest)?.[0] ?? '';
    this.rest = this.rest.slice(digits.length);
    return digits === '' ? undefined : Number(digits);
  }
}

interface Flag {
  /** As typed, with a name for its argument after a space. */
  readonly usage: string;
  readonly help: string;
  read(into: Invocation, words: Words): void;
}

const turnsOn = (usage: string, name: Switch, help: string): Flag => ({
  usage,
  help,
  read: (into) => into.switches.add(name),
});

const sets = (usage: string, settings: Bytes, help: string): Flag => ({
  usage,
  help,
  read: (into) => into.settings.push(settings),
});

const splits = (usage: string, kind: 'rows' | 'columns' | 'tabs', help: string): Flag => ({
  usage,
  help,
  read: (into, words) => (into.layout = { kind, count: words.number() ?? 0 }),
});

const ignored = (usage: string, help: string): Flag => ({
  usage,
  help: `${help}; accepted for Vim's sake`,
  read: (_into, words) => usage.includes(' ') && words.next(),
});

function startWith(into: Invocation, words: Words, start: Invocation['start']): void {
  if (into.start || into.files.length > 0) throw new UsageError(`Too many edit arguments: "${words.flag}"`);
  into.start = start;
}

function readVerbose(into: Invocation, words: Words): void {
  into.settings.push(`verbose=${words.number() ?? 10}`);
  if (words.rest !== '') into.settings.push(`verbosefile=${words.attached().replace(/[ \t|"\\]/g, '\\$&')}`);
}

function readKeysOut(into: Invocation, words: Words, appends: boolean): void {
  const height = appends ? words.number() : undefined;
  const word = height === undefined ? words.next() : String(height);
  if (appends && /^\d/.test(word)) into.settings.push(`window=${parseInt(word)}`);
  else into.keysOut = { file: word, appends };
}

export const FLAGS: readonly Flag[] = [
  {
    usage: '-c command',
    help: 'Run an Ex command after the first file is read; also +command',
    read: (into, words) => into.commands.push({ ex: words.attached() || words.next() }),
  },
  {
    usage: '--cmd command',
    help: 'Run an Ex command before any vimrc',
    read: (into, words) => into.earlyCommands.push(words.next()),
  },
  {
    usage: '-S [file]',
    help: 'Source a script (Session.vim) after the first file is read',
    read: (into, words) =>
      into.commands.push({ source: words.rest || /^[^-]/.test(words.left[0] ?? '') ? words.next() : 'Session.vim' }),
  },
  { usage: '-e', help: 'Start in Ex mode', read: (into) => (into.exMode = 'plain') },
  { usage: '-E', help: 'Start in Ex mode with command-line editing', read: (into) => (into.exMode = 'improved') },
  { usage: '-v', help: 'Start in Normal mode', read: (into) => (into.exMode = undefined) },
  {
    usage: '-s [file]',
    help: 'After -e: run silently, as a batch job. Otherwise: type the keys in the file',
    read: (into, words) => (into.exMode ? (into.isBatch = true) : (into.keysIn = words.next())),
  },
  { usage: '-w file', help: 'Append the typed keys to a file', read: (into, words) => readKeysOut(into, words, true) },
  { usage: '-W file', help: 'Write the typed keys to a file', read: (into, words) => readKeysOut(into, words, false) },
  {
    usage: '-t tag',
    help: 'Start where a tag is defined',
    read: (into, words) => startWith(into, words, { kind: 'tag', name: words.attached() || words.next() }),
  },
  {
    usage: '-q [file]',
    help: 'Start at the first error in an error file',
    read: (into, words) => startWith(into, words, { kind: 'errors', file: words.attached() || words.left.shift() }),
  },
  splits('-o[N]', 'rows', 'Open N windows, one above the other (one for each file)'),
  splits('-O[N]', 'columns', 'Open N windows side by side'),
  splits('-p[N]', 'tabs', 'Open N tab pages'),
  turnsOn('-d', 'diff', 'Compare the files'),
  turnsOn('--pager', 'pager', "View a file or a pipe with less's keys"),
  turnsOn('-R', 'readonly', 'Open files read-only'),
  sets('-m', 'nowrite', 'Allow no writing'),
  sets('-M', 'nowrite nomodifiable', 'Allow neither changes nor writing'),
  turnsOn('-Z', 'restricted', 'Start no other program'),
  sets('-b', 'binary', 'Edit binary files'),
  sets('-l', 'lisp showmatch', 'Edit Lisp'),
  turnsOn('-x', 'encrypt', 'Ask for a key and encrypt what is written'),
  turnsOn('-y', 'easy', 'Stay in Insert mode'),
  turnsOn('-n', 'noswap', 'Keep no journal'),
  turnsOn('-r', 'recover', 'Recover a file from its journal; without a file, list the journals'),
  turnsOn('-L', 'recover', 'The same as -r'),
  {
    usage: '-u vimrc',
    help: 'Read this vimrc; NONE for none and no plugins, NORC for none, DEFAULTS',
    read: (into, words) => (into.vimrc = words.next()),
  },
  {
    usage: '-i file',
    help: 'Keep history and marks in this file; NONE for nowhere',
    read: (into, words) => (into.viminfo = words.next()),
  },
  {
    usage: '--clean',
    help: 'Use the defaults only: no vimrc, plugins or history',
    read(into) {
      into.switches.add('clean');
      into.vimrc = into.viminfo = undefined;
    },
  },
  turnsOn('--noplugin', 'noplugin', 'Load no plugins'),
  { usage: '-N', help: "Turn 'compatible' off", read: (into) => (into.compatible = false) },
  { usage: '-C', help: "Turn 'compatible' on", read: (into) => (into.compatible = true) },
  { usage: '-T terminal', help: 'Use this in place of $TERM', read: (into, words) => (into.term = words.next()) },
  turnsOn('--not-a-term', 'not-a-term', 'Run without a terminal, and without a warning'),
  turnsOn('--ttyfail', 'ttyfail', 'Exit if input or output is not a terminal'),
  { usage: '-V[N][file]', help: "Set 'verbose' (10) and 'verbosefile'", read: readVerbose },
  turnsOn('-D', 'debug', 'Debug scripts from the first command on'),
  {
    usage: '--startuptime file',
    help: 'Append the time that each step of starting took',
    read: (into, words) => (into.timingFile = words.next()),
  },
  { usage: '--log file', help: 'Log what jobs and channels do', read: (into, words) => (into.logFile = words.next()) },
  ignored('-f', 'Stay in the foreground'),
  ignored('--nofork', 'Stay in the foreground'),
  ignored('-X', 'Use no X server'),
  ignored('-U gvimrc', 'A vimrc for a GUI'),
  ignored('--gui-dialog-file file', "A log of a GUI's dialogs"),
  ignored('--literal', 'Expand no wildcards in file names'),
];

const MAX_COMMANDS = 10;

const findFlag = (name: Bytes): Flag | undefined => FLAGS.find(({ usage }) => usage.split(/[ []/)[0] === name);

function readLetters(into: Invocation, words: Words): void {
  for (words.rest = words.flag.slice(1); words.rest !== '';) {
    const letter = words.rest[0];
    const flag = findFlag(`-${letter}`);
    words.rest = words.rest.slice(1);
    if (letter === 'h' || letter === '?') into.others.push('--help');
    else if (flag) flag.read(into, words);
    else throw new UsageError(`Unknown option argument: "${words.flag}"`);
  }
}

function readWord(into: Invocation, words: Words, word: Bytes): void {
  words.flag = word;
  if (word === '--') for (const name of words.left.splice(0)) addFile(into, name);
  else if (word === '-' && into.exMode) into.isBatch = true;
  else if (word === '-') startWith(into, words, { kind: 'input' });
  else if (word.startsWith('--')) readLongOption(into, words);
  else if (word.startsWith('-')) readLetters(into, words);
  else if (word.startsWith('+')) into.commands.push({ ex: word.slice(1) || '$' });
  else addFile(into, word);
}

function readLongOption(into: Invocation, words: Words): void {
  const flag = findFlag(words.flag.toLowerCase().replace(/^--noplugins$/, '--noplugin'));
  if (flag) flag.read(into, words);
  else into.others.push(words.flag);
}

function addFile(into: Invocation, name: Bytes): void {
  if (into.start) throw new UsageError(`Too many edit arguments: "${name}"`);
  into.files.push(name);
}

export function parseCommandLine(args: readonly Bytes[]): Invocation {
  const invocation = new Invocation(args);
  const words = new Words([...args]);
  try {
    for (let word; (word = words.left.shift()) !== undefined;) readWord(invocation, words, word);
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown;
    invocation.problem = thrown.message;
  }
  if (Math.max(invocation.commands.length, invocation.earlyCommands.length) > MAX_COMMANDS) {
    invocation.problem ??= 'Too many "+command", "-c command" or "--cmd command" arguments';
  }
  return invocation;
}

/** Whether the text to edit comes on standard input. */
export const readsInput = ({ start, switches, files }: Invocation): boolean =>
  start?.kind === 'input' || (switches.has('pager') && files.length === 0);

/** The flags that a link to the command stands for by its name, as with Vim: `view`, `rvim`, `vimdiff`, `ex`. */
export function flagsOfName(name: string): Bytes[] {
  const [, restricted, easy, kind] = /^(r?)(e?)t?(view|vimdiff|exim|ex|vim)$/.exec(name) ?? [];
  const flags = [restricted && '-Z', easy && '-y', { view: '-R', vimdiff: '-d', ex: '-e', exim: '-E' }[kind]];
  return flags.filter((flag): flag is string => Boolean(flag));
}

// `:syntax` and `:ownsyntax`.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { expandArgument } from '../../files/expand.ts';
import { highlightGroup } from '../../editor/highlights.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Command } from '../../interpreter/command.ts';
import { needGroup } from '../../builtins/display/matches.ts';
import { sourceRuntime } from '../../interpreter/script/runtime.ts';
import { sourceFile } from '../../interpreter/script/source.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import { Reader } from '../../vimscript/reader.ts';
import { type Bytes, trim } from '../../base/bytes.ts';
import { parseCharSet } from '../../base/char-set.ts';
import { E, fail, VimError } from '../../base/errors.ts';
import { readList, readRule, WORD } from './arguments.ts';
import { changeCluster, clearSyntaxGroup, defineRule, makeList } from './define.ts';
import { listRules, listSync, needCluster } from './listing.ts';
import { slotOf, SyntaxSlot } from './owner.ts';
import { type Rule, SyncSettings, Syntax } from './rules.ts';

type Action = (syntax: Syntax, editor: Editor) => void;

/** Reads its arguments, and gives what it will do. */
type Subcommand = (reader: Reader) => Action;

/** The rest of the command. */
const restOf = (reader: Reader): Bytes => trim(reader.read(/[^|\n]*/y));

function readNames(reader: Reader): Bytes[] {
  const names = [];
  while (!reader.skipBlanks().isAtCommandEnd) names.push(reader.read(WORD));
  return names;
}

const rule =
  (kind: Rule['kind'], isForSync = false): Subcommand =>
  (reader) => {
    const { rest } = reader;
    const spec = readRule(reader, kind, isForSync);
    return (syntax, editor) => defineRule(editor, syntax, spec, rest);
  };

/** A setting that takes one of some words, and shows itself without one. */
function setting<Word extends string>(
  name: string,
  words: readonly Word[],
  get: (syntax: Syntax) => Word,
  set: (syntax: Syntax, word: Word) => void,
): Subcommand {
  return (reader) => {
    const given = restOf(reader);
    const word = words.find(
      (known) => known === (name === 'foldlevel' ? given : given.split(/[ \t]/)[0]).toLowerCase(),
    );
    return (syntax, { messages }) => {
      if (given === '') messages.show(`syntax ${name} ${get(syntax)}`, undefined, 'plain');
      else set(syntax, word ?? fail(E.illegalSyntaxArgument(given)));
    };
  };
}

const wordChars: Subcommand = (reader) => {
  const value = trim(reader.readTo(reader.text.length));
  return (syntax, { messages }) => {
    if (value === '') messages.line(`syntax iskeyword ${syntax.wordChars?.value ?? 'not set'}`);
    else if (/^clear/i.test(value)) syntax.wordChars = undefined;
    else
      syntax.wordChars = {
        value,
        set: parseCharSet(value) ?? parseCharSet(value.split(/[ \t]/)[0]) ?? fail(E.invalidArgument),
      };
  };
};

const CLUSTER_CHANGE = /(?:contains|add|remove)(?=[ \t=])/iy;

const cluster: Subcommand = (reader) => {
  const invalid = E.badArgument(reader.rest);
  const name = reader.read(WORD);
  const changes: [how: Bytes, names: Bytes[]][] = [];
  const readHow = (): Bytes => reader.skipBlanks().read(CLUSTER_CHANGE).toLowerCase();
  for (let how = readHow(); how !== ''; how = readHow()) changes.push([how, readList(reader, how)]);
  if (changes.length === 0) fail(E.noClusterSpecified);
  if (!reader.isAtCommandEnd) fail(invalid);
  return (syntax, editor) => {
    const target = syntax.cluster(name);
    for (const [how, names] of changes) changeCluster(target, how, makeList(editor, syntax, names));
  };
};

const include: Subcommand = (reader) => {
  const clusterName = reader.take('@') ? reader.read(WORD) : undefined;
  const name = restOf(reader);
  if (name === '' && clusterName !== undefined) fail(E.filenameRequired);
  return (syntax, editor) => {
    const outer = syntax.inclusion;
    syntax.inclusion = {
      file: ++syntax.includedFiles,
      cluster: clusterName === undefined ? undefined : syntax.cluster(clusterName),
    };
    try {
      const wasFound = /^[<$/~]/.test(name)
        ? sourceFile(editor, expandArgument(editor, name, 'one'))
        : sourceRuntime(editor, name, true);
      if (!wasFound) fail(E.cannotOpenFile(name));
    } finally {
      syntax.inclusion = outer;
    }
  };
};

function clearAll(syntax: Syntax, { window, buffer }: Editor): void {
  // An included file that starts with `:syntax clear` must not wipe the one that includes it.
  if (syntax.inclusion) return;
  slotOf(window).syntax = new Syntax();
  if (!window.state.peek(SyntaxSlot)) buffer.variables.delete('current_syntax');
  window.variables.delete('current_syntax');
}

function clearSync(syntax: Syntax): void {
  syntax.rules = syntax.rules.filter(({ isForSync }) => !isForSync);
  syntax.sync = new SyncSettings();
}

const clear =
  (isForSync: boolean): Subcommand =>
  (reader) => {
    const names = readNames(reader);
    if (names.length === 0) return isForSync ? clearSync : clearAll;
    return (syntax, editor) => {
      for (const name of syntax.inclusion ? [] : names) {
        if (name[0] !== '@') clearSyntaxGroup(syntax, needGroup(editor, name), isForSync);
        else needCluster(syntax, name, E.noClusterToClear(name)).members = undefined;
      }
    };
  };

const SYNC_LIMITS = {
  lines: 'minLines',
  minlines: 'minLines',
  maxlines: 'maxLines',
  linebreaks: 'lineBreaks',
} as const;

function readSyncItem(reader: Reader, whole: Bytes): Action {
  const word = reader.read(WORD).toLowerCase();
  reader.skipBlanks();
  const [, limit, count] = /^(lines|m(?:in|ax)lines|linebreaks)=(\d+)/.exec(word) ?? [];
  if (limit) return ({ sync }) => (sync[SYNC_LIMITS[limit as keyof typeof SYNC_LIMITS]] = Number(count));
  if (word === 'fromstart') return ({ sync }) => Object.assign(sync, { minLines: Infinity, maxLines: 0 });
  if (word === 'match' || word === 'region') return rule(word, true)(reader);
  if (word === 'clear') return clear(true)(reader);
  if (word === 'ccomment') {
    const name = reader.isAtCommandEnd ? 'Comment' : reader.read(WORD);
    return ({ sync }, editor) => (sync.comment = highlightGroup(editor, name));
  }
  if (word !== 'linecont' || reader.rest === '') fail(E.illegalArguments(whole));
  const { source, end, isClosed } = readDelimited(reader.text, reader.at);
  reader.at = isClosed ? end : fail(E.illegalArguments(whole));
  return ({ sync, ignoresCase }, editor) => {
    if (sync.continuation) fail(E.linecontTwice);
    sync.continuation = patternFor(editor, source, { ignoreCase: ignoresCase });
  };
}

const sync: Subcommand = (reader) => {
  const { rest } = reader;
  const actions: Action[] = [];
  while (!reader.skipBlanks().isAtCommandEnd) actions.push(readSyncItem(reader, rest));
  return (syntax, editor) =>
    actions.length === 0 ? listSync(editor, syntax) : actions.forEach((action) => action(syntax, editor));
};

const list: Subcommand = (reader) => {
  const names = readNames(reader);
  return (syntax, editor) => listRules(editor, syntax, names);
};

/** Reads a file of the runtime, with `g:syntax_cmd` telling syncolor.vim what is wanted. */
const switching =
  (file: Bytes, reason?: Bytes): Subcommand =>
  (reader) => {
    restOf(reader);
    return (_syntax, editor) => {
      if (reason) editor.variables.set('syntax_cmd', reason);
      if (file === 'syncolor') sourceRuntime(editor, 'syntax/syncolor.vim', true);
      else editor.runEx(`source $VIMRUNTIME/syntax/${file}.vim`);
      if (reason) editor.variables.delete('syntax_cmd');
    };
  };

export const SUBCOMMANDS: Readonly<Record<string, Subcommand>> = {
  case: setting(
    'case',
    ['match', 'ignore'],
    ({ ignoresCase }) => (ignoresCase ? 'ignore' : 'match'),
    (syntax, word) => (syntax.ignoresCase = word === 'ignore'),
  ),
  clear: clear(false),
  cluster,
  conceal: setting(
    'conceal',
    ['on', 'off'],
    ({ conceals }) => (conceals ? 'on' : 'off'),
    (syntax, word) => (syntax.conceals = word === 'on'),
  ),
  enable: switching('syntax', 'enable'),
  foldlevel: setting(
    'foldlevel',
    ['start', 'minimum'],
    ({ foldLevel }) => foldLevel,
    (syntax, word) => (syntax.foldLevel = word),
  ),
  include,
  iskeyword: wordChars,
  keyword: rule('keyword'),
  list,
  manual: switching('manual'),
  match: rule('match'),
  on: switching('syntax'),
  off: switching('nosyntax'),
  region: rule('region'),
  reset: switching('syncolor', 'reset'),
  spell: setting(
    'spell',
    ['toplevel', 'notoplevel', 'default'],
    ({ spell }) => spell,
    (syntax, word) => (syntax.spell = word),
  ),
  sync,
};

function readSubcommand(reader: Reader): Action {
  const name = reader.skipBlanks().read(/[a-zA-Z]*/y) || 'list';
  if (!Object.hasOwn(SUBCOMMANDS, name)) fail(E.invalidSyntaxSubcommand(name));
  return SUBCOMMANDS[name](reader.skipBlanks());
}

function commandEnd(rest: Bytes): number {
  if (!/(?<!\\)\||\n/.test(rest)) return rest.length;
  const reader = new Reader(rest);
  try {
    readSubcommand(reader);
  } catch (thrown) {
    if (!(thrown instanceof VimError)) throw thrown;
    return rest.length;
  }
  return reader.skipBlanks().isAtSeparator ? reader.at : rest.length;
}

/** The syntax file sets `b:current_syntax`, which here goes to `w:current_syntax` instead. */
function ownSyntax(name: Bytes, editor: Editor): void {
  const { window, buffer } = editor;
  const old = buffer.variables.get('current_syntax');
  window.state.mark(SyntaxSlot);
  window.options.spell = false;
  fire(editor, 'Syntax', { match: name });
  const loaded = buffer.variables.get('current_syntax');
  if (loaded !== undefined) window.variables.set('current_syntax', loaded);
  if (old === undefined) buffer.variables.delete('current_syntax');
  else buffer.variables.set('current_syntax', old);
}

export const SYNTAX_COMMANDS: readonly Command[] = [
  {
    name: 'sy[ntax]',
    help: 'define, list or switch syntax highlighting',
    arg: 'optional',
    bar: commandEnd,
    complete: 'syntax_command',
    run({ arg }, editor) {
      const { syntax } = slotOf(editor.window);
      readSubcommand(new Reader(arg))(syntax, editor);
      syntax.version = {};
    },
  },
  {
    name: 'ow[nsyntax]',
    help: 'give this window a syntax of its own',
    arg: 'optional',
    bar: 'included',
    complete: 'syntax',
    sandbox: true,
    run: ({ arg }, editor) => ownSyntax(arg, editor),
  },
];

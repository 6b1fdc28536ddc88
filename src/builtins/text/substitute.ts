// `:substitute` and the commands that repeat it.
import { joinLines } from '../../editing/join.ts';
import { countOfLines } from '../../editing/report.ts';
import { ignoresJoins, substituteAcrossLines } from '../../editing/substitute/across-lines.ts';
import { isBlindExpression, substituteInBulk } from '../../editing/substitute/bulk.ts';
import { substituteByLine } from '../../editing/substitute/by-line.ts';
import { Substitution } from '../../editing/substitute/job.ts';
import { bufferReplacer, isExpression } from '../../editing/substitute/replacer.ts';
import { moveToColumn, moveToFirstNonBlank } from '../../layout/cursor.ts';
import { checkEditable } from '../../editor/edit.ts';
import type { Editor } from '../../editor/editor.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { compileSaved, rememberPattern, resolvePattern } from '../../editor/last-search.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { patternFor, Patterns } from '../../editor/patterns.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { expandTilde } from '../../pattern/template.ts';
import { someNode } from '../../pattern/tree.ts';
import { followedByError } from '../../vimscript/failure.ts';
import { type Bytes, isLetter } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import { Memo } from '../../base/memo.ts';
import { type LineRange, MAX_COL } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { printIfAsked } from './print.ts';
import { confirmMatch } from './substitute-confirm.ts';
import { parseSubstitute, startsWithPattern, type SubstituteArgument, substituteEnd } from './substitute-syntax.ts';
import { asOneUndoStep } from '../../editor/context.ts';

/** Fewer lines than this are changed one by one, which keeps undo's counts and marks exactly Vim's. */
export const BULK_LINES = 500;

interface Flags {
  all: boolean;
  asks: boolean;
  countsOnly: boolean;
  isStrict: boolean;
  /** Some of `p`, `#` and `l`. */
  print: Bytes;
  ignoreCase: boolean | undefined;
}

export class Substitutions {
  /** As it was typed, with its `~`. */
  replacement: Bytes | undefined = undefined;
  flags: Flags = { all: false, asks: false, countsOnly: false, isStrict: true, print: '', ignoreCase: undefined };
  plan: Plan | undefined = undefined;
  /** What the running command has done, or all those of one `:global`. */
  count = 0;
  lineCount = 0;
  /** The usual arguments, which have a pattern and are magic. Under `:global` the same ones come again and again. */
  readonly parsed = new Memo((text) => parseSubstitute(text, true, true));
}

function readFlags({ options }: Editor, letters: Bytes, last: Flags): Flags {
  const { all, asks } = options.edcompatible ? last : { all: options.gdefault, asks: false };
  const flags: Flags = letters.startsWith('&')
    ? { ...last }
    : { all, asks, countsOnly: false, isStrict: true, print: '', ignoreCase: undefined };
  for (const letter of letters) {
    if (letter === 'g') flags.all = !flags.all;
    else if (letter === 'c') flags.asks = !flags.asks;
    else if (letter === 'e') flags.isStrict = !flags.isStrict;
    else if (letter === 'n') flags.countsOnly = true;
    else if (letter === 'i' || letter === 'I') flags.ignoreCase = letter === 'i';
    else if ('p#l'.includes(letter)) flags.print += letter;
  }
  return flags.countsOnly ? { ...flags, asks: false } : flags;
}

function chooseReplacement(editor: Editor, given: Bytes | undefined): Bytes {
  const state = editor.state.get(Substitutions);
  const repeats = given === undefined || (given === '%' && editor.options.cpoptions.includes('/'));
  return (state.replacement = repeats
    ? (state.replacement ?? fail('E33: No previous substitute regular expression'))
    : given);
}

export function checkDelimiter(arg: Bytes): void {
  if (isLetter(arg.charCodeAt(0))) fail("E146: Regular expressions can't be delimited by letters");
  if (arg[0] === '\\' && !/^\\[/?&]/.test(arg)) fail('E10: \\ should be followed by /, ? or &');
}

function linesOf(
  call: CommandArguments,
  { count, end }: SubstituteArgument,
  { isStrict }: Flags,
  editor: Editor,
): LineRange {
  if (count !== '' && Number(count) === 0 && isStrict) fail('E939: Positive count required');
  if (end < call.arg.length && call.arg[end] !== '"') fail(`E488: Trailing characters: ${call.arg.slice(end)}`);
  return count === ''
    ? call
    : { first: call.last, last: Math.min(call.last + Number(count) - 1, editor.buffer.lineCount) };
}

function choosePattern(
  editor: Editor,
  call: CommandArguments,
  argument: SubstituteArgument,
  { ignoreCase }: Flags,
  magic: boolean,
): Pattern {
  const isOwn = argument.source === undefined ? call.name !== '~' : argument.wantsSubstitutePattern;
  const kind = isOwn && !argument.flags.includes('r') ? 'substitute' : undefined;
  const saved = resolvePattern(editor, argument.source ?? '', kind, magic);
  rememberPattern(editor, saved, 'substitute');
  return ignoreCase === undefined
    ? compileSaved(editor, saved)
    : patternFor(editor, saved.source, { magic: saved.magic, ignoreCase, isTyped: true });
}

/** "3 substitutions on 2 lines"; false when they are too few to report. */
export function reportSubstitutions(editor: Editor, countsOnly = false): boolean {
  const { count, lineCount } = editor.state.get(Substitutions);
  const { report } = editor.options;
  if (!countsOnly && (count <= report || (lineCount <= 1 && report >= 1 && !editor.services.keys.wasTyped())))
    return false;
  const noun = countsOnly ? (count === 1 ? 'match' : 'matches') : count === 1 ? 'substitution' : 'substitutions';
  editor.messages.show(`${count} ${noun} on ${countOfLines(lineCount)}`);
  return true;
}

/** `:s/\n//` is a join, and is done and reported as one. */
function joinInstead(editor: Editor, { first, last }: LineRange, flags: Bytes): void {
  const { window, buffer } = editor;
  const count = Math.min(last + 1, buffer.lineCount) - first + 1;
  window.cursor = { line: first, col: window.cursor.col };
  if (count <= 1) return;
  joinLines(window, first, count, { keepsBlanks: true, keepsLeaders: true });
  Object.assign(editor.state.get(Substitutions), { count: count - 1, lineCount: 1 });
  reportSubstitutions(editor);
  printIfAsked(editor, flags.replace('g', ''));
}

/** A `:substitute` that is ready to run. */
interface Plan {
  readonly pattern: Pattern;
  readonly replacement: Bytes;
  readonly magic: boolean;
  readonly flags: Flags;
}

export const canRunInBulk = ({ pattern, replacement, flags }: Plan): boolean =>
  !flags.asks &&
  !pattern.isMultiline &&
  !pattern.usesPlaces &&
  (!isExpression(replacement) || isBlindExpression(replacement));

/** Any trouble with the pattern of a command is followed by E476. */
export function withInvalidCommand<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw followedByError(thrown, 'E476: Invalid command');
  }
}

const canLag = ({ pattern, replacement, flags }: Plan): boolean =>
  !flags.asks &&
  !pattern.usesPlaces &&
  !someNode(pattern.tree.root, (node) => node.kind === 'look' && node.behind) &&
  (!isExpression(replacement) || isBlindExpression(replacement));

function substitute(call: CommandArguments, editor: Editor, takesPattern: boolean, magic: boolean): void {
  const state = editor.state.get(Substitutions);
  if (!editor.context.inGlobal) state.count = state.lineCount = 0;
  if (takesPattern && startsWithPattern(call.arg)) checkDelimiter(call.arg);
  const argument = takesPattern && magic ? state.parsed.get(call.arg) : parseSubstitute(call.arg, takesPattern, magic);
  const typed = chooseReplacement(editor, argument.replacement);
  if (argument.source === '\\n' && typed === '' && /^[glp#]?$/.test(argument.flags) && argument.count === '') {
    rememberPattern(editor, resolvePattern(editor, argument.source), 'substitute');
    return joinInstead(editor, call, argument.flags);
  }
  const flags = (state.flags = readFlags(editor, argument.flags, state.flags));
  const range = linesOf(call, argument, flags, editor);
  if (!flags.countsOnly) checkEditable(editor.buffer);
  const choose = (): Pattern => choosePattern(editor, call, argument, flags, magic);
  const pattern = flags.isStrict ? withInvalidCommand(choose) : choose();
  const patterns = editor.state.get(Patterns);
  const replacement = isExpression(typed)
    ? typed
    : (patterns.replacement = typed.includes('~') ? expandTilde(typed, patterns.replacement ?? '', magic) : typed);
  state.plan = { pattern, replacement, magic, flags };
  runPlan(editor, state.plan, call, range, argument.source === undefined);
}

function runPlan(editor: Editor, plan: Plan, call: CommandArguments, range: LineRange, isRepeat: boolean): void {
  const { window } = editor;
  const { pattern, replacement, flags } = plan;
  const { cursor } = window;
  const staysAtEnd = isRepeat && !window.wantsCursorColumn && window.wantedVcol === MAX_COL;
  const job = new Substitution(pattern, bufferReplacer(editor, replacement, plan.magic), flags.all, range.last);
  job.countsOnly = flags.countsOnly;
  job.mayLag = pattern.isMultiline && canLag(plan);
  if (flags.asks) job.ask = (start, end) => confirmMatch(editor, call, flags.print, replacement, start, end);
  const isLarge = range.last - range.first >= BULK_LINES;
  const joinsInBulk = isLarge && job.mayLag && !flags.countsOnly && ignoresJoins(pattern);
  if (isLarge && canRunInBulk(plan)) substituteInBulk(window, job, range.first);
  else if (joinsInBulk) substituteAcrossLines(window, job, range.first);
  else if (!flags.asks || editor.options.cpoptions.includes('u')) substituteByLine(window, job, range.first);
  else asOneUndoStep(editor, () => substituteByLine(window, job, range.first));
  if (flags.countsOnly) window.cursor = cursor;
  if (job.count > 0) finish(editor, job, flags, range.first, staysAtEnd);
  else if (!editor.context.inGlobal && job.hasMatched) editor.messages.echo('');
  else if (!editor.context.inGlobal && flags.isStrict) fail(`E486: Pattern not found: ${pattern.source}`);
}

/** Counts what was done, and marks `range` as changed. */
export function recordSubstitution(editor: Editor, job: Substitution, { first, last }: LineRange): void {
  const state = editor.state.get(Substitutions);
  state.count += job.count;
  state.lineCount += job.lineCount;
  setChangeMarks(editor.buffer, { line: first, col: 0 }, { line: last, col: 0 });
}

function finish(editor: Editor, job: Substitution, flags: Flags, first: number, staysAtEnd: boolean): void {
  const { window, buffer } = editor;
  recordSubstitution(editor, job, { first, last: job.last });
  if (job.firstChanged > 0) noteChange(buffer, { line: job.firstChanged, col: 0 });
  if (!editor.context.inGlobal) {
    if (!job.ask && staysAtEnd) moveToColumn(window, MAX_COL);
    else if (!job.ask) moveToFirstNonBlank(window);
    if (!reportSubstitutions(editor, flags.countsOnly) && job.ask) editor.messages.echo('');
  }
  printIfAsked(editor, flags.print);
}

/** `magic` overrides the option. */
const row = (name: string, help: string, takesPattern: boolean, magic?: boolean): Command => ({
  name,
  help,
  range: 'line',
  arg: 'optional',
  bar: (rest, rules) => substituteEnd(rest, takesPattern, magic ?? rules.magic),
  run: (call, editor) => substitute(call, editor, takesPattern, magic ?? editor.options.magic),
});

export const SUBSTITUTE_COMMANDS: readonly Command[] = [
  row('s[ubstitute]', 'replace the matches of a pattern in some lines', true),
  row('sm[agic]', "like :substitute, with 'magic' on", true, true),
  row('sno[magic]', "like :substitute, with 'magic' off", true, false),
  row('&', 'repeat the last :substitute', false),
  row('~', 'repeat the last :substitute with the last pattern of any search', false),
];

// `:substitute` and the commands that repeat it: what is remembered from one to the next, and what is reported.
import { type Bytes, isLetter } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { Memo } from '../../base/memo.ts';
import { joinLines } from '../../editing/join.ts';
import { countOfLines } from '../../editing/report.ts';
import { bufferReplacer, isExpression } from '../../editing/substitute/replacer.ts';
import { Substitution, type SubstitutionPlan } from '../../editing/substitute/substitution.ts';
import { asOneUndoStep, withContext, withTextLocked } from '../../editor/context.ts';
import type { Editor } from '../../editor/editor.ts';
import { compileSaved, type PatternKind, rememberPattern, resolvePattern } from '../../editor/last-search.ts';
import { noteChange } from '../../editor/marks/jumps.ts';
import { setChangeMarks } from '../../editor/marks/marks.ts';
import { patternFor, Patterns } from '../../editor/patterns.ts';
import { countAsChanges, transact, Transaction } from '../../editor/transaction.ts';
import type { Command, CommandArguments } from '../../interpreter/command.ts';
import { moveToColumn, moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { expandTilde } from '../../pattern/template.ts';
import { LineSet } from '../../text/line-set.ts';
import { type LineRange, MAX_COL } from '../../text/position.ts';
import { followedByError } from '../../vimscript/failure.ts';
import { printIfAsked } from './print.ts';
import { confirmMatch } from './substitute-confirm.ts';
import { parseSubstitute, startsWithPattern, type SubstituteArgument, substituteEnd } from './substitute-syntax.ts';

interface Flags {
  readonly all: boolean;
  readonly asks: boolean;
  readonly countsOnly: boolean;
  /** To find nothing is an error. */
  readonly isStrict: boolean;
  readonly print: Bytes;
  readonly ignoreCase: boolean | undefined;
}

export class Substitutions {
  /** As it was typed, with its `~`. */
  replacement: Bytes | undefined = undefined;
  flags: Flags = { all: false, asks: false, countsOnly: false, isStrict: true, print: '', ignoreCase: undefined };
  /** What the running command has done, or all those of one `:global`. */
  count = 0;
  lineCount = 0;
  /** Under `:global`, the cursor goes to the start of the text only at the end. */
  hasMovedCursor = false;
  /** The usual arguments, which have a pattern and are magic. A loop gives the same ones again and again. */
  readonly parsed = new Memo((text) => parseSubstitute(text, true, true));
}

/** How a command differs from `:substitute`. */
interface Variant {
  readonly takesPattern: boolean;
  readonly magic?: boolean;
}

export function checkDelimiter(arg: Bytes): void {
  if (isLetter(arg.charCodeAt(0))) fail(E.letterAsDelimiter);
  if (arg[0] === '\\' && !/^.[/?&]/.test(arg)) fail(E.badBackslashAddress);
}

/** Any trouble with the pattern of a command is followed by E476. */
export function withInvalidCommand<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    throw followedByError(thrown, E.invalidCommand);
  }
}

function parse(
  editor: Editor,
  arg: Bytes,
  { takesPattern, magic = editor.options.magic }: Variant,
): SubstituteArgument {
  if (takesPattern && startsWithPattern(arg)) checkDelimiter(arg);
  return takesPattern && magic
    ? editor.state.get(Substitutions).parsed.get(arg)
    : parseSubstitute(arg, takesPattern, magic);
}

/** `g`, `c` and `e` switch, each time they are given. */
function flagsAfter({ options }: Editor, old: Flags, letters: Bytes): Flags {
  const keeps = letters[0] === '&';
  const lingers = keeps || options.edcompatible;
  const switches = (letter: string): boolean => letters.includes(letter) && letters.split(letter).length % 2 === 0;
  const countsOnly = letters.includes('n') || (keeps && old.countsOnly);
  const caseLetter = letters.replace(/[^iI]/g, '').at(-1);
  return {
    all: (lingers ? old.all : options.gdefault) !== switches('g'),
    asks: (lingers && old.asks) !== switches('c') && !countsOnly,
    countsOnly,
    isStrict: (!keeps || old.isStrict) !== switches('e'),
    print: (keeps ? old.print : '') + letters.replace(/[^lp#]/g, ''),
    ignoreCase: caseLetter ? caseLetter === 'i' : keeps ? old.ignoreCase : undefined,
  };
}

/** The one that is given is remembered, even if the command fails later. */
function replacementOf(editor: Editor, given: Bytes | undefined): Bytes {
  const state = editor.state.get(Substitutions);
  if (given === undefined || (given === '%' && editor.options.cpoptions.includes('/')))
    return state.replacement ?? fail(E.noPreviousSubstituteRegularExpression);
  if (!editor.modifiers.keeppatterns) state.replacement = given;
  return given;
}

function rangeOf({ buffer }: Editor, call: CommandArguments, { count, end }: SubstituteArgument): LineRange {
  if (count !== '' && Number(count) === 0 && buffer.editor.state.get(Substitutions).flags.isStrict)
    fail(E.positiveCountRequired);
  if (Number(count) >= MAX_COL) fail(E.valueTooLarge(Number(count)));
  if (end < call.arg.length && call.arg[end] !== '"') fail(E.trailingText(call.arg.slice(end)));
  return count === '' ? call : { first: call.last, last: Math.min(call.last + Number(count) - 1, buffer.lineCount) };
}

/** Which earlier pattern an empty one stands for; undefined for the latest of any kind. */
function kindOf({ name, arg }: CommandArguments, { source, flags }: SubstituteArgument): PatternKind | undefined {
  if (name === '~' || flags.includes('r')) return undefined;
  if (source === undefined || arg.startsWith('\\&')) return 'substitute';
  return arg[0] === '\\' ? 'search' : undefined;
}

function patternOf(editor: Editor, source: Bytes, kind: PatternKind | undefined, magic: boolean): Pattern {
  const { ignoreCase } = editor.state.get(Substitutions).flags;
  const saved = resolvePattern(editor, source, kind, magic);
  rememberPattern(editor, saved, 'substitute');
  if (ignoreCase === undefined) return compileSaved(editor, saved);
  return patternFor(editor, saved.source, { magic: saved.magic, isTyped: true, ignoreCase });
}

function planOf(
  call: CommandArguments,
  editor: Editor,
  given: SubstituteArgument,
  typed: Bytes,
  magic: boolean,
): SubstitutionPlan {
  const { all, asks, countsOnly, isStrict, print } = editor.state.get(Substitutions).flags;
  if (!countsOnly && !editor.buffer.options.modifiable) fail(E.notModifiable);
  const compile = (): Pattern => patternOf(editor, given.source ?? '', kindOf(call, given), magic);
  const pattern = isStrict ? withInvalidCommand(compile) : compile();
  const patterns = editor.state.get(Patterns);
  const isComputed = isExpression(typed);
  const replacement = isComputed
    ? typed
    : (patterns.replacement = expandTilde(typed, patterns.replacement ?? '', magic));
  return {
    pattern,
    replacer: bufferReplacer(editor, replacement, magic),
    isComputed,
    all,
    countsOnly,
    ask: asks ? (start, end) => confirmMatch(editor, call, print, replacement, start, end) : undefined,
  };
}

/** "3 substitutions on 2 lines"; false when they are too few to report. */
export function reportSubstitutions(editor: Editor, countsOnly = false): boolean {
  const { count, lineCount } = editor.state.get(Substitutions);
  const { report, lazyredraw } = editor.options;
  const { keys } = editor.services;
  if (!countsOnly && (count <= report || !(keys.wasTyped() || lineCount > 1 || report < 1))) return false;
  if (lazyredraw && keys.hasTypeahead() && !keys.wasTyped()) return false;
  const noun = countsOnly ? (count === 1 ? 'match' : 'matches') : count === 1 ? 'substitution' : 'substitutions';
  editor.messages.show(`${count} ${noun} on ${countOfLines(lineCount)}`);
  return true;
}

/** `:s/\n//` with at most one plain flag is a `:join!` in all respects. */
const isJoin = (arg: Bytes, { source, flags, count, end }: SubstituteArgument, replacement: Bytes): boolean =>
  source === '\\n' && replacement === '' && /^[glp#]?$/.test(flags) && count === '' && end === arg.length;

function join({ first, last }: LineRange, editor: Editor, flags: Bytes, magic: boolean): void {
  const { window, buffer } = editor;
  const count = Math.min(last + 1, buffer.lineCount) - first + 1;
  rememberPattern(editor, { source: '\\n', magic, smartCase: true }, 'substitute');
  window.cursor = { line: first, col: window.cursor.col };
  if (count < 2) return;
  joinLines(window, first, count, { keepsBlanks: true, keepsLeaders: true });
  Object.assign(editor.state.get(Substitutions), { count: count - 1, lineCount: 1 });
  reportSubstitutions(editor);
  printIfAsked(editor, flags.replace('g', ''));
}

/** The marks and the counts are set however the loop ends. */
function perform(editor: Editor, lines: LineSet, plan: SubstitutionPlan): Substitution {
  const { window, buffer } = editor;
  const { changedTick } = buffer;
  const work = (edit: Transaction): Substitution => {
    const substitution = new Substitution(window, edit, lines, plan);
    try {
      // One lock for all the matches is quicker than one for each.
      if (plan.isComputed && !plan.ask) withTextLocked(editor, () => substitution.perform());
      else substitution.perform();
    } finally {
      edit.flush();
      record(editor, substitution, plan, changedTick);
    }
    return substitution;
  };
  return transact(buffer, work, 'substitution');
}

function record(editor: Editor, done: Substitution, { countsOnly, ask }: SubstitutionPlan, tickBefore: number): void {
  const { buffer, state, context } = editor;
  const totals = state.get(Substitutions);
  totals.count = done.count + (context.inGlobal ? totals.count : 0);
  totals.lineCount = done.lineCount + (context.inGlobal ? totals.lineCount : 0);
  if (done.count === 0) return;
  totals.hasMovedCursor = true;
  const { first, last, firstChange } = done.changed;
  setChangeMarks(buffer, { line: first, col: 0 }, { line: last, col: 0 });
  if (last < 1 && !editor.modifiers.lockmarks) buffer.marks.delete(']');
  if (countsOnly || buffer.changedTick === tickBefore) return;
  countAsChanges(buffer, tickBefore, done.changedRuns);
  if (!ask) noteChange(buffer, { line: firstChange, col: 0 });
}

/** While matches are only counted, an expression runs in the sandbox and finds 'modifiable' off. */
function withNothingChanged<Result>(editor: Editor, work: () => Result): Result {
  const { options } = editor.buffer;
  const { modifiable } = options;
  options.modifiable = false;
  try {
    return withContext(editor, { sandbox: true }, work);
  } finally {
    options.modifiable = modifiable;
  }
}

function performGuarded(editor: Editor, lines: LineSet, plan: SubstitutionPlan): Substitution {
  const work = (): Substitution => perform(editor, lines, plan);
  if (plan.countsOnly && plan.isComputed) return withNothingChanged(editor, work);
  return plan.ask && !editor.options.cpoptions.includes('u') ? asOneUndoStep(editor, work) : work();
}

function substitute(call: CommandArguments, editor: Editor, variant: Variant, marked?: LineSet): void {
  const { window, context, messages } = editor;
  const { magic = editor.options.magic } = variant;
  const state = editor.state.get(Substitutions);
  const given = parse(editor, call.arg, variant);
  const replacement = replacementOf(editor, given.replacement);
  if (isJoin(call.arg, given, replacement)) return join(call, editor, given.flags, magic);
  // A repeat after `$` keeps the cursor at the end of the line.
  const keepsEnd = given.source === undefined && !window.wantsCursorColumn && window.wantedVcol === MAX_COL;
  const { countsOnly, isStrict, print } = (state.flags = flagsAfter(editor, state.flags, given.flags));
  const range = rangeOf(editor, call, given);
  const plan = planOf(call, editor, given, replacement, magic);
  if (range.last < range.first) return;
  const { count, hasMatched, ask } = performGuarded(editor, marked ?? LineSet.of(range), plan);
  if (context.inGlobal) return count > 0 ? printIfAsked(editor, print) : undefined;
  if (!hasMatched) return isStrict ? fail(E.patternNotFound(plan.pattern.source)) : undefined;
  if (count === 0) return messages.show('', undefined, 'plain');
  if (!ask && keepsEnd) moveToColumn(window, MAX_COL);
  else if (!ask) moveToFirstNonBlank(window);
  if (!reportSubstitutions(editor, countsOnly) && ask) messages.show('', undefined, 'plain');
  printIfAsked(editor, print);
}

/** Whether it does the same in each line of a `:global`, with nothing to show or ask in between. */
function isSteady({ arg }: CommandArguments, editor: Editor, variant: Variant): boolean {
  const given = parse(editor, arg, variant);
  const { source, replacement = '~', flags, count } = given;
  if (editor.options.edcompatible || count !== '' || /[&clp#]/.test(flags)) return false;
  return !`${source}${replacement}`.includes('~') && !isJoin(arg, given, replacement);
}

const row = (name: string, help: string, variant: Variant): Command => ({
  name,
  help,
  range: 'line',
  arg: 'optional',
  bar: (rest, { magic }) => substituteEnd(rest, variant.takesPattern, variant.magic ?? magic),
  takesLineSet: (call, editor) => isSteady(call, editor, variant),
  run: (call, editor, marked) => substitute(call, editor, variant, marked),
});

export const SUBSTITUTE_COMMANDS: readonly Command[] = [
  row('s[ubstitute]', 'replace the matches of a pattern in some lines', { takesPattern: true }),
  row('sm[agic]', "like :substitute, with 'magic' on", { takesPattern: true, magic: true }),
  row('sno[magic]', "like :substitute, with 'magic' off", { takesPattern: true, magic: false }),
  row('&', 'repeat the last :substitute', { takesPattern: false }),
  row('~', 'repeat the last :substitute with the last pattern of any search', { takesPattern: false }),
];

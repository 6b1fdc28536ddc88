// What happens between parsing a command and running it: the checks, the range and the file names.
import { askYesNo } from '../editor/messages/ask.ts';
import { foldEnd, foldStart } from '../editor/closed-folds.ts';
import type { Editor } from '../editor/editor.ts';
import { expandArgument } from '../files/expand.ts';
import { inputState } from '../editor/input/input-state.ts';
import { whyCannotLeave } from '../workspace/enter.ts';
import { abandon, messagesOf } from '../vimscript/failure.ts';
import type { Bytes } from '../base/bytes.ts';
import { E, fail, VimError } from '../base/errors.ts';
import { type Argument, splitArgument } from './argument.ts';
import type { CommandArguments, Command } from './command.ts';
import { LineError } from './flow.ts';
import { quirksOf } from '../vimscript/statements/quirks.ts';
import { type Counted, countsLines, RangeKinds, wholeRange } from './range-kinds.ts';
import type { RangeSyntax } from '../vimscript/statements/range.ts';
import { type Range, resolveRange } from './range.ts';
import { Interpreter } from './script/interpreter.ts';
import type { CommandHead } from '../vimscript/statements/tree.ts';
import { misuseOf } from '../vimscript/statements/parse-statement.ts';
import type { CommandSyntax, RangeKind } from '../vimscript/statements/command-syntax.ts';
import { LineSet } from '../text/line-set.ts';

const isTyped = (editor: Editor): boolean => editor.state.get(Interpreter).frame.reads === 'keyboard';

/** An error in the form of a command also shows the command, unless the user has just typed it. */
export function refuse(editor: Editor, message: Bytes, { source }: Pick<CommandHead, 'source'>): never {
  return fail(isTyped(editor) ? message : `${message}: ${source}`);
}

export const isInExMode = (editor: Editor): boolean => editor.isBatch || inputState(editor).exMode !== undefined;

function checkAllowed(editor: Editor, syntax: CommandSyntax, head: CommandHead): void {
  if (editor.context.sandbox && !syntax.sandbox) refuse(editor, E.notAllowedInSandbox, head);
  if (syntax.edits && !editor.buffer.options.modifiable) {
    refuse(editor, E.notModifiable, head);
  }
  if (syntax.leaves && editor.window.kind === 'popup') fail(E.notAllowedInPopupWindow);
  const obstacle = syntax.leaves && whyCannotLeave(editor);
  if (obstacle) refuse(editor, obstacle, head);
}

function defaultRange(editor: Editor, kind: RangeKind, counted: Counted, coversAll = kind === 'all'): Range {
  if (coversAll) return { ...wholeRange(editor, counted), addresses: 0 };
  const current = kind === 'number' ? 1 : counted.current(editor);
  return { first: current, last: current, addresses: 0 };
}

function putInOrder(editor: Editor, range: Range, head: CommandHead): void {
  if (range.first <= range.last || editor.context.inGlobal) return;
  if (!editor.context.silent) {
    if (!isTyped(editor) || isInExMode(editor)) refuse(editor, E.backwardsRangeGiven, head);
    if (!askYesNo(editor, 'Backwards range given, OK to swap')) abandon();
  }
  [range.first, range.last] = [range.last, range.first];
}

const usesAny = (parts: RangeSyntax, forms: readonly string[]): boolean =>
  parts.some(({ address }) =>
    typeof address === 'string' ? forms.includes(address) : address.some((step) => forms.includes(step.kind)),
  );

function givenRange(editor: Editor, parts: RangeSyntax, kind: RangeKind, counted: Counted, head: CommandHead): Range {
  const isRefused = counted.refuses && usesAny(parts, counted.refuses) && !quirksOf(head.name).takesAnyAddress;
  if (isRefused) refuse(editor, E.invalidRange, head);
  const range = resolveRange(editor, parts, kind, counted);
  putInOrder(editor, range, head);
  const { first, last } = range;
  const slack = quirksOf(head.name).reachesPastEnd ? 1 : 0;
  const holds = counted.holds?.(editor, first, last) ?? last <= counted.last(editor) + slack;
  return holds && first >= 0 && first <= last ? range : refuse(editor, E.invalidRange, head);
}

/** The checked range of a command, before its count. */
export function rangeFor(
  editor: Editor,
  syntax: Pick<Command, 'range' | 'counted' | 'coversAll' | 'zero'>,
  head: CommandHead,
): Range {
  const kind = syntax.range ?? 'line';
  const counted = syntax.counted?.(editor, head.name) ?? editor.state.get(RangeKinds).byName[kind];
  const range = head.range
    ? givenRange(editor, head.range, kind, counted, head)
    : defaultRange(editor, kind, counted, syntax.coversAll);
  if (!syntax.zero) {
    range.first ||= 1;
    range.last ||= 1;
  }
  if (syntax.range && countsLines(kind) && !editor.context.inGlobal) {
    if (range.addresses < 2 && quirksOf(head.name).ignoresFold) return range;
    range.first = foldStart(editor.window, range.first);
    range.last = foldEnd(editor.window, range.last);
  }
  return range;
}

function applyCount(editor: Editor, range: Range, count: number, kind: RangeKind | undefined): void {
  if (kind && countsLines(kind)) {
    range.first = range.last;
    range.last = Math.min(range.last + count - 1, editor.buffer.lineCount);
    range.addresses++;
  } else {
    range.last = count;
    range.addresses ||= 1;
  }
}

/** Runs `work`, whose errors are about the form of the command. */
function refusing<Result>(editor: Editor, head: Pick<CommandHead, 'source'>, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof VimError) refuse(editor, thrown.message, head);
    throw thrown;
  }
}

function expanded(editor: Editor, arg: Bytes, { files }: CommandSyntax, head: CommandHead): Bytes {
  // These expand a shell command, or a name to append to, by themselves.
  const isSpecial = quirksOf(head.name).filters && /^(?:!|>>)/.test(arg);
  return files && arg && !isSpecial ? refusing(editor, head, () => expandArgument(editor, arg, files)) : arg;
}

/** Vim has not yet looked for a `|` when it gives one of these errors, so the rest of the line is lost. */
function checkedRange(editor: Editor, command: Command, head: CommandHead): Range {
  try {
    checkAllowed(editor, command, head);
    const misuse = misuseOf(command, head);
    if (misuse) refuse(editor, misuse, head);
    return rangeFor(editor, command, head);
  } catch (thrown) {
    throw thrown instanceof VimError && thrown.message ? new LineError(messagesOf(thrown)) : thrown;
  }
}

/** Each field is named, so that all calls have one shape. */
function callOf(
  head: CommandHead,
  range: Range,
  argument: Argument,
  arg: Bytes,
  nextLine: CommandArguments['nextLine'],
): CommandArguments {
  return {
    name: head.name,
    source: head.source,
    bang: head.bang,
    first: range.first,
    last: range.last,
    addresses: range.addresses,
    arg,
    count: argument.count,
    register: argument.register,
    printFlags: argument.printFlags + (head.printFlag ?? ''),
    plusCommand: argument.plusCommand,
    fileOptions: argument.fileOptions,
    repeats: argument.repeats,
    nextLine,
  };
}

/** Gives a function that runs the command with the argument `text`. `takeMarked` is the offer of `:global`. */
export function prepare(
  editor: Editor,
  command: Command,
  head: CommandHead,
  text: Bytes,
  nextLine: CommandArguments['nextLine'],
  takeMarked?: () => LineSet | undefined,
): () => void {
  let argument: Argument | undefined;
  return () => {
    const range = checkedRange(editor, command, head);
    argument ??= refusing(editor, head, () => splitArgument(text, head.name, command));
    if (argument.count !== undefined) applyCount(editor, range, argument.count, command.range);
    const call = callOf(head, range, argument, expanded(editor, argument.arg, command, head), nextLine);
    const takesAll =
      takeMarked && call.addresses === 0 && call.printFlags === '' && command.takesLineSet?.(call, editor);
    if (!takesAll) takeMarked = undefined;
    command.run(call, editor, takeMarked?.());
  };
}

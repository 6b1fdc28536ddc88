// `:global` and `:vglobal`
import { MarkedLines } from '../../editing/marked-lines.ts';
import { reportAddedLines } from '../../editing/report.ts';
import { clampCursor, moveToFirstNonBlank } from '../../layout/cursor.ts';
import type { Editor } from '../../editor/editor.ts';
import { pushJump } from '../../editor/marks/jumps.ts';
import { compileSaved, rememberPattern, resolvePattern, type PatternKind } from '../../editor/last-search.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { chunkFrom, eachMatchingLine } from '../../pattern/scan.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Line, LineRange } from '../../text/position.ts';
import type { CommandArguments, Command } from '../../interpreter/command.ts';
import { compileEx } from '../../interpreter/run.ts';
import { checkDelimiter, reportSubstitutions, Substitutions, withInvalidCommand } from './substitute.ts';
import { withContext } from '../../editor/context.ts';

function parseArgument(editor: Editor, arg: Bytes): { source: Bytes; kind?: PatternKind; command: Bytes } {
  if (arg === '') fail(E.regularExpressionMissingFromGlobal);
  checkDelimiter(arg);
  if (arg[0] === '\\') return { source: '', kind: arg[1] === '&' ? 'substitute' : 'search', command: arg.slice(2) };
  const { source, end } = readDelimited(arg, 0, editor.options.magic);
  return { source, command: arg.slice(end) };
}

function choosePattern(editor: Editor, source: Bytes, kind: PatternKind | undefined): Pattern {
  const saved = resolvePattern(editor, source, kind);
  rememberPattern(editor, saved, 'search', 'substitute');
  return compileSaved(editor, saved);
}

function selectLines(editor: Editor, pattern: Pattern, { first, last }: LineRange, isInverted: boolean): Line[] {
  const lines: Line[] = [];
  let next = first;
  const note = (matching: number): void => {
    if (!isInverted) lines.push(matching);
    else while (next < matching) lines.push(next++);
    next = matching + 1;
  };
  for (let line = first; line <= last;) {
    editor.poll();
    const chunk = chunkFrom(editor.buffer.text, line, last - line + 1);
    eachMatchingLine(pattern, chunk, note);
    line += chunk.lineCount;
  }
  if (isInverted) note(last + 1);
  return lines;
}

export class RunningGlobal {
  marked: MarkedLines | undefined = undefined;
}

/** Stops at the first error, and when the command leaves the buffer. */
function visitLines(editor: Editor, marked: MarkedLines, command: Bytes): void {
  const { buffer, errors } = editor;
  const { count } = errors;
  const run = compileEx(editor, command, () => marked.takeAll());
  const stopFollowing = buffer.anchors.hold(marked);
  const running = editor.state.get(RunningGlobal);
  running.marked = marked;
  try {
    withContext(editor, { inGlobal: true }, () => {
      for (let line; editor.buffer === buffer && errors.count === count && (line = marked.take());) {
        editor.checkInterrupt();
        editor.window.cursor = { line, col: 0 };
        run();
      }
    });
  } finally {
    running.marked = undefined;
    stopFollowing();
  }
}

/** Runs a command on each of some lines, which are in rising order. */
export function runOnLines(editor: Editor, lines: Line[], command: Bytes): void {
  const { buffer } = editor;
  const { lineCount } = buffer;
  const substitutions = editor.state.get(Substitutions);
  substitutions.count = substitutions.lineCount = 0;
  substitutions.hasMovedCursor = false;
  pushJump(editor.window);
  try {
    visitLines(editor, new MarkedLines(lines), command);
  } finally {
    clampCursor(editor.window);
    if (substitutions.hasMovedCursor) moveToFirstNonBlank(editor.window);
    // When the buffer was emptied, the message about that stays.
    const reportsLines = editor.buffer === buffer && (!buffer.isEmpty || editor.context.silent);
    if (!reportSubstitutions(editor) && reportsLines) reportAddedLines(editor, buffer.lineCount - lineCount);
  }
}

function global(call: CommandArguments, editor: Editor, isInverted: boolean): void {
  const { buffer, window } = editor;
  const isNested = editor.context.inGlobal;
  if (isNested && (call.first !== 1 || call.last !== buffer.lineCount)) fail(E.recursiveGlobalWithRange);
  const { source, kind, command: given } = parseArgument(editor, call.arg);
  const command = given === '' || given[0] === '\n' ? 'p' : given;
  const pattern = withInvalidCommand(() => choosePattern(editor, source, kind));
  const { line } = window.cursor;
  const lines = selectLines(editor, pattern, isNested ? { first: line, last: line } : call, isInverted);
  if (isNested && lines.length > 0) {
    window.cursor = { line, col: 0 };
    editor.runEx(command);
  } else if (lines.length > 0) runOnLines(editor, lines, command);
  else if (!isNested) {
    editor.messages.show(
      `Pattern ${isInverted ? 'found in every line' : 'not found'}: ${pattern.source}`,
      undefined,
      'plain',
    );
  }
}

const SYNTAX = { range: 'all', arg: 'optional', bar: 'included', sandbox: true } as const;

export const GLOBAL_COMMANDS: readonly Command[] = [
  {
    name: 'g[lobal]',
    help: 'run a command on each line that matches a pattern',
    bang: true,
    ...SYNTAX,
    run: (call, editor) => global(call, editor, call.bang),
  },
  {
    name: 'v[global]',
    help: 'run a command on each line that does not match',
    ...SYNTAX,
    run: (call, editor) => global(call, editor, true),
  },
];

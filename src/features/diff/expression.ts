// Differences that 'diffexpr' supplies.
import type { Editor } from '../../editor/editor.ts';
import { readLines } from '../../files/text-file.ts';
import { withTemporaryFile } from '../../files/temporary.ts';
import { writeBytes } from '../../files/whole-file.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Hunk, HunkSpan } from './hunks.ts';

/** Evaluates an option that reads and writes the files named by `v:fname_in` and its kin. */
export function evaluateOnFiles(editor: Editor, expression: Bytes, files: Readonly<Record<string, Bytes>>): void {
  for (const [name, path] of Object.entries(files)) editor.vimVariables.set(name, path);
  try {
    editor.errors.attempt(() => editor.evaluate(expression));
  } finally {
    for (const name of Object.keys(files)) editor.vimVariables.set(name, '');
  }
}

export const withLinesInFile = <Result>(
  editor: Editor,
  lines: readonly Bytes[],
  work: (path: Bytes) => Result,
): Result =>
  withTemporaryFile(editor, (path) => {
    writeBytes(editor, path, lines.map((line) => `${line}\n`).join(''));
    return work(path);
  });

const spanOf = (first: string, count: number): HunkSpan => {
  const start = Number(first) + Number(count === 0);
  return { start, end: start + count };
};

/** Takes `3,4c3` and `@@ -3,2 +3 @@`. */
function readHunk(line: Bytes): Hunk[] {
  const unified = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@/.exec(line);
  if (unified) return [[spanOf(unified[1], Number(unified[2] ?? 1)), spanOf(unified[3], Number(unified[4] ?? 1))]];
  const plain = /^(\d+)(?:,(\d+))?([acd])(\d+)(?:,(\d+))?/.exec(line);
  if (!plain) return [];
  const [, a, aLast = a, kind, b, bLast = b] = plain;
  return [
    [
      spanOf(a, kind === 'a' ? 0 : Number(aLast) - Number(a) + 1),
      spanOf(b, kind === 'd' ? 0 : Number(bLast) - Number(b) + 1),
    ],
  ];
}

export function hunksByExpression(editor: Editor, old: readonly Bytes[], fresh: readonly Bytes[]): Hunk[] {
  const run = (fname_in: Bytes, fname_new: Bytes, fname_out: Bytes): Hunk[] => {
    evaluateOnFiles(editor, editor.options.diffexpr, { fname_in, fname_new, fname_out });
    return (readLines(editor, fname_out) ?? fail(E.cannotCreateDiffs)).flatMap(readHunk);
  };
  return withLinesInFile(editor, old, (first) =>
    withLinesInFile(editor, fresh, (second) => withTemporaryFile(editor, (output) => run(first, second, output))),
  );
}

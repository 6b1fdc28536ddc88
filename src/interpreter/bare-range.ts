// A range with no command: it moves the cursor, or prints.
import { moveToLine } from '../layout/cursor.ts';
import { fail } from '../base/errors.ts';
import { clamp } from '../text/position.ts';
import { isInExMode, prepare, refuse } from './invoke.ts';
import { findCommand } from './lookup.ts';
import type { Action } from './flow.ts';
import { INVALID_RANGE, resolveRange } from './range.ts';
import type { Parsing } from './statement.ts';

function print(parsing: Parsing, first: number, last: number): void {
  const { editor, source } = parsing;
  const row = findCommand(editor, 'print');
  const range = [first, last].map((value) => ({ address: [{ kind: 'number', value }] as const, movesCursor: false }));
  if (!row || !('run' in row)) fail(`E492: Not an editor command: ${source}`);
  if (first > last || last > editor.buffer.lineCount) refuse(editor, INVALID_RANGE, parsing);
  prepare(editor, row, { name: 'print', range, bang: false, source }, '', () => undefined)();
}

export function compileBareRange(parsing: Parsing): Action | undefined {
  const { editor, range, reader } = parsing;
  const hasBar = reader.peek() === '|';
  if (!range && !hasBar) return undefined;
  return () => {
    const { first, last } = resolveRange(editor, range ?? [], 'line');
    if (hasBar || (isInExMode(editor) && first !== last)) return print(parsing, first, last);
    const { lineCount } = editor.buffer;
    if (last < 0 || (last > lineCount && editor.options.cpoptions.includes('-')))
      refuse(editor, INVALID_RANGE, parsing);
    moveToLine(editor.window, clamp(last, 1, lineCount));
  };
}

// The functions on indents.
import { cIndent } from '../../editing/c-indent/index.ts';
import { indentOf, shiftWidth } from '../../editing/indent.ts';
import { lispIndent } from '../../editing/lisp-indent.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toInt } from '../../vimscript/convert.ts';
import { lineArg } from '../workspace/arguments.ts';

const ofLine =
  (measure: (buffer: TextBuffer, line: number) => number): Builtin<Editor>['run'] =>
  ([value], editor) => {
    const line = lineArg(editor, value);
    return line >= 1 && line <= editor.buffer.lineCount ? measure(editor.buffer, line) : -1;
  };

export const INDENT_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'indent',
    signature: '(lnum: number|string): number',
    help: 'the indent of a line, in cells',
    onError: -1,
    run: ofLine(indentOf),
  },
  {
    name: 'cindent',
    signature: '(lnum: number|string): number',
    help: 'the indent that a line should have as C',
    onError: -1,
    run: ofLine(cIndent),
  },
  {
    name: 'lispindent',
    signature: '(lnum: number|string): number',
    help: 'the indent that a line should have as Lisp',
    onError: -1,
    run: ofLine(lispIndent),
  },
  {
    name: 'shiftwidth',
    signature: '(col?: number): number',
    help: "the value of 'shiftwidth' that is in effect",
    run: ([col = 0], editor) => (toInt(col) < 0 ? 0 : shiftWidth(editor.buffer, toInt(col))),
  },
];

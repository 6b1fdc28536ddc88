// The operators between two values.
import type { Editor } from '../../../editor/editor.ts';
import { patternFor } from '../../../editor/patterns.ts';
import { checkComparable, COMPARISONS } from '../../../vimscript/compare.ts';
import { toText } from '../../../vimscript/convert.ts';
import { add, concatenate, multiply, OPERATIONS, remainder, subtract } from '../../../vimscript/operators.ts';
import type { Arithmetic, Expression } from '../../../vimscript/syntax.ts';
import type { Bytes } from '../../../base/bytes.ts';
import type { Evaluate, CallFrame } from '../interpreter.ts';
import { asVimError } from '../../../vimscript/failure.ts';

export type Condition = (frame: CallFrame) => boolean;
type Comparing = Extract<Expression, { kind: 'compare' }>;

/**
 * The common operators each have a closure of their own, into which V8 can inline the operation.
 * `number` is the right side, if that is a constant.
 */
export function arithmetic(operator: Arithmetic, left: Evaluate, right: Evaluate, number?: number): Evaluate {
  if (number !== undefined && operator === '+') return (frame) => add(left(frame), number);
  if (number !== undefined && operator === '-') return (frame) => subtract(left(frame), number);
  switch (operator) {
    case '+':
      return (frame) => add(left(frame), right(frame));
    case '-':
      return (frame) => subtract(left(frame), right(frame));
    case '*':
      return (frame) => multiply(left(frame), right(frame));
    case '%':
      return (frame) => remainder(left(frame), right(frame));
    case '.':
      return (frame) => concatenate(left(frame), right(frame));
  }
  const operation = OPERATIONS[operator];
  return (frame) => operation(left(frame), right(frame));
}

const MATCHING_CASE = { ignoreCase: false };
const IGNORING_CASE = { ignoreCase: true };

/** A bad pattern is reported and matches nothing; the expression goes on. */
function matches(editor: Editor, text: Bytes, pattern: Bytes, flags: typeof MATCHING_CASE): boolean {
  try {
    return patternFor(editor, pattern, flags).test(text);
  } catch (thrown) {
    editor.errors.reportCaught(asVimError(thrown));
    return false;
  }
}

function matching(editor: Editor, { operator, ignoreCase }: Comparing, left: Evaluate, right: Evaluate): Condition {
  return (frame) => {
    const text = left(frame);
    const pattern = right(frame);
    checkComparable(text, pattern, false);
    const flags = (ignoreCase ?? editor.options.ignorecase) ? IGNORING_CASE : MATCHING_CASE;
    return matches(editor, toText(text), toText(pattern), flags) === (operator === '=~');
  };
}

export function comparison(editor: Editor, node: Comparing, left: Evaluate, right: Evaluate): Condition {
  const { operator, ignoreCase } = node;
  if (operator === '=~' || operator === '!~') return matching(editor, node, left, right);
  const compare = COMPARISONS[operator];
  const [ifLess, ifSame, ifMore] = [-1, 0, 1].map((number) => compare(number, 0, false));
  return (frame) => {
    const a = left(frame);
    const b = right(frame);
    if (typeof a === 'number' && typeof b === 'number') return a < b ? ifLess : a === b ? ifSame : ifMore;
    if (a === b && typeof a === 'string') return ifSame;
    return compare(a, b, ignoreCase ?? editor.options.ignorecase);
  };
}

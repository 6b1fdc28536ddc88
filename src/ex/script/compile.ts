// From the tree of an expression to a closure that gives its value.
import type { Editor } from '../../editor/editor.ts';
import { asVimError } from '../../editor/errors.ts';
import { patternFor } from '../../editor/patterns.ts';
import { checkComparable, COMPARISONS } from '../../script/compare.ts';
import { isEmpty, toText } from '../../script/convert.ts';
import { VimDict } from '../../script/dict.ts';
import { add, concatenate, isTrue, multiply, OPERATIONS, remainder, subtract } from '../../script/operators.ts';
import { parseExpression } from '../../script/parse-operators.ts';
import { Reader } from '../../script/reader.ts';
import { toEcho } from '../../script/show.ts';
import type { Expression, Lambda, Name } from '../../script/syntax.ts';
import { Blob, Funcref, type Value, VimList } from '../../script/values.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import { compileCall } from './compile-call.ts';
import { compileChain, compileOperand } from './compile-operand.ts';
import type { Definition } from './function-table.ts';
import { type Evaluate, type Frame, Scope } from './interpreter.ts';
import { readSetting } from './settings.ts';
import { compileLookup, onlySlot, readVariable } from './variables.ts';

type Of<Kind> = Extract<Expression, { kind: Kind }>;
type Condition = (frame: Frame) => boolean;

export const undefinedVariable = (name: Bytes): never => fail(`E121: Undefined variable: ${name}`);

export function compileName(scope: Scope, name: Name): (frame: Frame) => Bytes {
  if (typeof name === 'string') return () => name;
  const parts = name.map((part) => compile(scope, part));
  return (frame) => parts.map((part) => toText(part(frame))).join('');
}

function compileVariable(scope: Scope, name: Name): Evaluate {
  if (typeof name !== 'string') {
    const nameIn = compileName(scope, name);
    return (frame) => {
      const joined = nameIn(frame);
      const value = readVariable(frame, joined);
      return value === undefined ? undefinedVariable(joined) : value;
    };
  }
  const lookup = compileLookup(scope, name);
  const anywhere: Evaluate = (frame) => {
    const value = lookup(frame);
    return value === undefined ? undefinedVariable(name) : value;
  };
  const slot = onlySlot(scope, name);
  if (slot === undefined) return anywhere;
  return (frame) => {
    const value = frame.slots[slot];
    return value === undefined ? anywhere(frame) : value;
  };
}

const numberIn = (node: Expression): number | undefined =>
  node.kind === 'constant' && typeof node.value === 'number' ? node.value : undefined;

/** The common operators each have a closure of their own, into which V8 can inline the operation. */
function compileBinary(scope: Scope, node: Of<'binary'>): Evaluate {
  const left = compile(scope, node.left);
  const right = compile(scope, node.right);
  const number = numberIn(node.right);
  if (number !== undefined && node.operator === '+') return (frame) => add(left(frame), number);
  if (number !== undefined && node.operator === '-') return (frame) => subtract(left(frame), number);
  switch (node.operator) {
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
  const operation = OPERATIONS[node.operator];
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

function compileComparison(scope: Scope, { operator, ignoreCase, ...node }: Of<'compare'>): Condition {
  const { editor } = scope.interpreter;
  const left = compile(scope, node.left);
  const right = compile(scope, node.right);
  if (operator === '=~' || operator === '!~') {
    return (frame) => {
      const text = left(frame);
      const pattern = right(frame);
      checkComparable(text, pattern, false);
      const flags = (ignoreCase ?? editor.options.ignorecase) ? IGNORING_CASE : MATCHING_CASE;
      return matches(editor, toText(text), toText(pattern), flags) === (operator === '=~');
    };
  }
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

/** For an expression of which only the truth is wanted. */
export function compileCondition(scope: Scope, node: Expression): Condition {
  if (node.kind === 'compare') return compileComparison(scope, node);
  if (node.kind === '&&' || node.kind === '||') {
    const left = compileCondition(scope, node.left);
    const right = compileCondition(scope, node.right);
    return node.kind === '&&' ? (frame) => left(frame) && right(frame) : (frame) => left(frame) || right(frame);
  }
  const value = compile(scope, node);
  return (frame) => isTrue(value(frame));
}

function compileChoice(scope: Scope, node: Of<'choice'>): Evaluate {
  const test = compileCondition(scope, node.test);
  const yes = compile(scope, node.yes);
  const no = compile(scope, node.no);
  return (frame) => (test(frame) ? yes(frame) : no(frame));
}

function compileDict(scope: Scope, node: Of<'dict'>): Evaluate {
  const entries = node.entries.map((entry) => entry.map((part) => compile(scope, part)));
  return (frame) => {
    const dict = new VimDict();
    for (const [keyIn, valueIn] of entries) {
      const key = toText(keyIn(frame));
      const value = valueIn(frame);
      if (dict.has(key)) fail(`E721: Duplicate key in Dictionary: "${key}"`);
      dict.set(key, value);
    }
    return dict;
  };
}

function compileLambda(scope: Scope, { parameters, body, source }: Lambda): Evaluate {
  const own = new Scope(scope.interpreter, true, scope.isLocal ? scope : undefined);
  for (const name of parameters) own.slotOf(name);
  const definition: Definition = {
    parameters,
    defaults: [],
    isVariadic: true,
    attributes: { range: false, dict: false, abort: false, closure: false },
    lines: [{ text: `return ${source}` }],
    scope: own,
    body: compile(own, body),
  };
  return (frame) => {
    const lambda = scope.interpreter.functions.addLambda(definition, scope.isLocal ? frame : undefined);
    return new Funcref(lambda.name, lambda);
  };
}

const interpolated = (value: Value): Bytes =>
  value instanceof VimList ? value.items.map((item) => `${toEcho(item)}\n`).join('') : toText(value);

export function compile(scope: Scope, node: Expression): Evaluate {
  switch (node.kind) {
    case 'constant': {
      const { value } = node;
      return () => value;
    }
    case 'blob':
      return () => new Blob(node.bytes);
    case 'template': {
      const parts = node.parts.map((part) => compile(scope, part));
      return (frame) => parts.map((part) => interpolated(part(frame))).join('');
    }
    case 'list': {
      const items = node.items.map((item) => compile(scope, item));
      return (frame) => new VimList(items.map((item) => item(frame)));
    }
    case 'dict':
      return compileDict(scope, node);
    case 'option':
    case 'register':
    case 'environment':
      return () => readSetting(scope.interpreter.editor, node);
    case 'variable':
      return compileVariable(scope, node.name);
    case 'lambda':
      return compileLambda(scope, node);
    case 'call':
      return compileCall(scope, node.name, node.args);
    case 'operand':
      return compileOperand(scope, node);
    case 'chain':
      return compileChain(scope, node.links);
    case 'binary':
      return compileBinary(scope, node);
    case 'choice':
      return compileChoice(scope, node);
    case '??': {
      const left = compile(scope, node.left);
      const right = compile(scope, node.right);
      return (frame) => {
        const value = left(frame);
        return isEmpty(value) ? right(frame) : value;
      };
    }
    default: {
      const holds = compileCondition(scope, node);
      return (frame) => (holds(frame) ? 1 : 0);
    }
  }
}

/** For an expression that is held in a String. It is compiled only the first time. */
export function compileText(scope: Scope, text: Bytes, ifTrailing = 'E488: Trailing characters'): Evaluate {
  let compiled = scope.expressions.get(text);
  if (!compiled) {
    const reader = new Reader(text, 0, scope.interpreter.version);
    const node = parseExpression(reader);
    if (!reader.isAtCommandEnd) fail(`${ifTrailing}: ${reader.rest}`);
    scope.expressions.set(text, (compiled = compile(scope, node)));
  }
  return compiled;
}

// From the tree of an expression to a closure that gives its value. The larger closures are made in `closures/`.
import { isEmpty, toText } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { readNumber } from '../../vimscript/numbers.ts';
import { applyPrefixes, isTrue, not, OPERATIONS } from '../../vimscript/operators.ts';
import { isProduct, parseExpression, parseName } from '../../vimscript/parse-expression.ts';
import { Reader } from '../../vimscript/reader.ts';
import { sliceOf } from '../../vimscript/subscript.ts';
import {
  type Arguments,
  constant,
  type Expression,
  type Lambda,
  type Link,
  type Name,
  type Operand,
  type Suffix,
} from '../../vimscript/syntax.ts';
import { Blob, Funcref, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { argumentList, type ArgumentValues, builtinCall, namedCall, type NamedCall } from './closures/calls.ts';
import { chain, type Term } from './closures/chain.ts';
import { arithmetic, comparison, type Condition } from './closures/operators.ts';
import { type Apply, boundItem, callSuffix, entryCallSuffix, entrySuffix, methodSuffix } from './closures/suffixes.ts';
import type { Definition } from './function-table.ts';
import { type CompiledText, type Evaluate, type CallFrame, Scope } from './interpreter.ts';
import { readSetting } from './settings.ts';
import { compileRead } from './variables.ts';
import { toSource } from '../../vimscript/show.ts';

type Of<Kind> = Extract<Expression, { kind: Kind }>;

const compileAll = (scope: Scope, nodes: readonly Expression[]): Evaluate[] =>
  nodes.map((node) => compile(scope, node));

export function compileName(scope: Scope, name: Name): (frame: CallFrame) => Bytes {
  if (typeof name === 'string') return () => name;
  const parts = compileAll(scope, name);
  return (frame) => {
    const joined = parts.map((part) => toText(part(frame))).join('');
    // What the braces gave may have braces of its own.
    const again = joined.includes('{') ? parseName(new Reader(joined)) : joined;
    return typeof again === 'string' ? joined : compileName(scope, again)(frame);
  };
}

function compileVariable(scope: Scope, name: Name): Evaluate {
  if (typeof name === 'string') return compileRead(scope, name);
  const nameIn = compileName(scope, name);
  return (frame) => compileRead(scope, nameIn(frame))(frame);
}

const numberIn = (node: Expression): number | undefined =>
  node.kind === 'constant' && typeof node.value === 'number' ? node.value : undefined;

export function compileArguments(scope: Scope, { values, source }: Arguments): ArgumentValues {
  return argumentList(scope, compileAll(scope, values), source);
}

export function compileNamedCall(scope: Scope, name: Name, argsIn: ArgumentValues): NamedCall {
  if (typeof name === 'string') return namedCall(scope, name, argsIn);
  const nameIn = compileName(scope, name);
  return (frame, manner) => namedCall(scope, nameIn(frame), argsIn)(frame, manner);
}

function compileCall(scope: Scope, { name, args }: Of<'call'>): Evaluate {
  const argsIn = compileArguments(scope, args);
  const quick = typeof name === 'string' && builtinCall(scope, name, argsIn, args.values.length);
  return quick || compileNamedCall(scope, name, argsIn);
}

function compileMethod(scope: Scope, callee: Expression, argsIn: ArgumentValues): Apply {
  if (callee.kind !== 'variable') return methodSuffix(scope, compile(scope, callee), argsIn);
  const call = compileNamedCall(scope, callee.name, argsIn);
  return (base, frame) => call(frame, { base });
}

export function compileSuffix(scope: Scope, suffix: Suffix): Apply {
  switch (suffix.kind) {
    case 'index': {
      const index = compile(scope, suffix.index);
      return (value, frame) => boundItem(scope, value, index(frame));
    }
    case 'slice': {
      const first = compile(scope, suffix.first ?? constant(0));
      const last = compile(scope, suffix.last ?? constant(-1));
      return (value, frame) => sliceOf(value, first(frame), last(frame));
    }
    case 'call':
      return callSuffix(scope, compileArguments(scope, suffix.args), suffix.args.source);
    case 'dot': {
      const { key, args } = suffix;
      return args ? entryCallSuffix(scope, key, compileArguments(scope, args), args.source) : entrySuffix(scope, key);
    }
    case 'method':
      return compileMethod(scope, suffix.callee, compileArguments(scope, suffix.args));
  }
}

function followedBySuffix(scope: Scope, inner: Evaluate, suffix: Suffix): Evaluate {
  if (suffix.kind === 'index') {
    const index = compile(scope, suffix.index);
    return (frame) => boundItem(scope, inner(frame), index(frame));
  }
  const apply = compileSuffix(scope, suffix);
  return (frame) => apply(inner(frame), frame);
}

/** Any dot in it is taken for a key. */
export function compileOperand(scope: Scope, { prefixes, base, suffixes }: Operand): Evaluate {
  const value = suffixes.reduce(
    (inner: Evaluate, suffix) => followedBySuffix(scope, inner, suffix),
    compile(scope, base),
  );
  if (prefixes === '!') return (frame) => not(value(frame));
  return prefixes ? (frame) => applyPrefixes(prefixes, value(frame)) : value;
}

/** What follows a dot, read as an operand of its own. It is compiled only if that is ever needed. */
function compileAfterDot(scope: Scope, key: Bytes, args: Arguments | undefined): Evaluate {
  const number = readNumber(key);
  const named: Expression = args ? { kind: 'call', name: key, args } : { kind: 'variable', name: key };
  let compiled: Evaluate | undefined;
  return (frame) => (compiled ??= compile(scope, number?.end === key.length ? constant(number.value) : named))(frame);
}

function compileTerm(scope: Scope, { operator, prefixes, base, suffixes }: Link): Term {
  const steps = suffixes.map((suffix) => ({
    apply: compileSuffix(scope, suffix),
    afterDot: suffix.kind === 'dot' ? compileAfterDot(scope, suffix.key, suffix.args) : undefined,
  }));
  return {
    operation: OPERATIONS[operator],
    multiplies: isProduct(operator),
    prefixes,
    base: compile(scope, base),
    steps,
  };
}

/** For an expression of which only the truth is wanted. */
export function compileCondition(scope: Scope, node: Expression): Condition {
  if (node.kind === 'compare')
    return comparison(scope.interpreter.editor, node, compile(scope, node.left), compile(scope, node.right));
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
  const entries = node.entries.map((entry) => compileAll(scope, entry));
  return (frame) => {
    const dict = new VimDict();
    for (const [keyIn, valueIn] of entries) {
      const key = toText(keyIn(frame));
      const value = valueIn(frame);
      if (dict.has(key)) fail(E.duplicateKeyInDictionary(key));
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
  value instanceof VimList || value instanceof VimDict ? toSource(value) : toText(value);

export function compile(scope: Scope, node: Expression): Evaluate {
  switch (node.kind) {
    case 'constant': {
      const { value } = node;
      return () => value;
    }
    case 'blob':
      return () => new Blob(node.bytes);
    case 'template': {
      const parts = compileAll(scope, node.parts);
      return (frame) => parts.map((part) => interpolated(part(frame))).join('');
    }
    case 'list': {
      const items = compileAll(scope, node.items);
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
      return compileCall(scope, node);
    case 'operand':
      return compileOperand(scope, node);
    case 'chain':
      return chain(node.links.map((link) => compileTerm(scope, link)));
    case 'binary':
      return arithmetic(node.operator, compile(scope, node.left), compile(scope, node.right), numberIn(node.right));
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
export function compileText(scope: Scope, text: Bytes): CompiledText {
  let compiled = scope.expressions.get(text);
  if (!compiled) {
    const reader = new Reader(text, 0, scope.interpreter.version);
    compiled = { value: compile(scope, parseExpression(reader)), rest: reader.rest };
    scope.expressions.set(text, compiled);
  }
  return compiled;
}

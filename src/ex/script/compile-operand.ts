// Subscripts, calls and methods after a value, and the dot that may be either a key or a concatenation.
import { VimDict } from '../../script/dict.ts';
import { readNumber } from '../../script/numbers.ts';
import { applyPrefixes, concatenate, not, type Operation, OPERATIONS } from '../../script/operators.ts';
import { isProduct } from '../../script/parse-operators.ts';
import { entryOf, itemOf, sliceOf } from '../../script/subscript.ts';
import { constant, type Expression, type Link, type Operand, type Suffix } from '../../script/syntax.ts';
import { Funcref, type Value } from '../../script/values.ts';
import { fail } from '../../text/errors.ts';
import { bound, callFuncref, callMethod } from './calls.ts';
import { compileArguments, compileNamedCall } from './compile-call.ts';
import { compile } from './compile.ts';
import type { Evaluate, Frame, Scope } from './interpreter.ts';

type Apply = (value: Value, frame: Frame) => Value;
type Of<Kind> = Extract<Suffix, { kind: Kind }>;

const needFuncref = (value: Value, source: string): Funcref =>
  value instanceof Funcref ? value : fail(`E15: Invalid expression: "${source}"`);

function boundItem({ interpreter }: Scope, container: Value, index: Value): Value {
  const item = itemOf(container, index);
  return item instanceof Funcref && container instanceof VimDict ? bound(interpreter, item, container) : item;
}

function compileDot(scope: Scope, { key, args }: Of<'dot'>): Apply {
  const { interpreter } = scope;
  const values = args && compileArguments(scope, args);
  return (value, frame) => {
    const self = value instanceof VimDict ? value : fail(`E1203: Dot can only be used on a dictionary: .${key}`);
    const entry = entryOf(self, key);
    if (!values) return entry instanceof Funcref ? bound(interpreter, entry, self) : entry;
    return callMethod(interpreter, needFuncref(entry, args.source), values(frame), self);
  };
}

function methodOf(value: Value): Funcref {
  if (value instanceof Funcref) return value;
  return typeof value === 'string' ? new Funcref(value) : fail('E1275: String or function required for ->(expr)');
}

function compileMethod(scope: Scope, { callee, args }: Of<'method'>): Apply {
  const values = compileArguments(scope, args);
  if (callee.kind === 'variable') {
    const call = compileNamedCall(scope, callee.name, values);
    return (base, frame) => call(frame, { base });
  }
  const calleeIn = compile(scope, callee);
  return (base, frame) => callFuncref(scope.interpreter, methodOf(calleeIn(frame)), values(frame), { base });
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
    case 'call': {
      const values = compileArguments(scope, suffix.args);
      return (value, frame) => callFuncref(scope.interpreter, needFuncref(value, suffix.args.source), values(frame));
    }
    case 'dot':
      return compileDot(scope, suffix);
    case 'method':
      return compileMethod(scope, suffix);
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
function compileAfterDot(scope: Scope, { key, args }: Of<'dot'>): Evaluate {
  const number = readNumber(key);
  const named: Expression = args ? { kind: 'call', name: key, args } : { kind: 'variable', name: key };
  let compiled: Evaluate | undefined;
  return (frame) => (compiled ??= compile(scope, number?.end === key.length ? constant(number.value) : named))(frame);
}

interface Term {
  readonly operation: Operation;
  readonly multiplies: boolean;
  readonly prefixes: string;
  readonly base: Evaluate;
  readonly steps: readonly { readonly apply: Apply; readonly afterDot: Evaluate | undefined }[];
}

function compileTerm(scope: Scope, { operator, prefixes, base, suffixes }: Link): Term {
  const steps = suffixes.map((suffix) => ({
    apply: compileSuffix(scope, suffix),
    afterDot: suffix.kind === 'dot' ? compileAfterDot(scope, suffix) : undefined,
  }));
  return {
    operation: OPERATIONS[operator],
    multiplies: isProduct(operator),
    prefixes,
    base: compile(scope, base),
    steps,
  };
}

/** Works from left to right. A dot after anything but a Dictionary ends the product so far, as `+` would. */
function evaluateTerms(terms: readonly Term[], frame: Frame): Value {
  let sum: Value | undefined;
  let addition = concatenate;
  let product: Value = 0;
  for (let i = 0; i < terms.length; i++) {
    const { operation, base, steps } = terms[i];
    let { multiplies, prefixes } = terms[i];
    if (i > 0 && !multiplies) {
      sum = sum === undefined ? product : addition(sum, product);
      addition = operation;
    }
    let value = base(frame);
    for (let step = 0; step < steps.length; step++) {
      const { apply, afterDot } = steps[step];
      if (!afterDot || value instanceof VimDict) value = apply(value, frame);
      else {
        product = multiplies ? operation(product, applyPrefixes(prefixes, value)) : applyPrefixes(prefixes, value);
        sum = sum === undefined ? product : addition(sum, product);
        addition = concatenate;
        multiplies = false;
        prefixes = '';
        value = afterDot(frame);
      }
    }
    if (prefixes) value = applyPrefixes(prefixes, value);
    product = multiplies ? operation(product, value) : value;
  }
  return sum === undefined ? product : addition(sum, product);
}

export function compileChain(scope: Scope, links: readonly Link[]): Evaluate {
  const terms = links.map((link) => compileTerm(scope, link));
  const [{ base, prefixes, steps }] = terms;
  if (terms.length > 1 || steps.length > 1 || prefixes) return (frame) => evaluateTerms(terms, frame);
  const [{ apply, afterDot }] = steps;
  return (frame) => {
    const value = base(frame);
    return value instanceof VimDict || !afterDot ? apply(value, frame) : concatenate(value, afterDot(frame));
  };
}

// Sums and products with a dot that may be either a key or a concatenation.
import { VimDict } from '../../../vimscript/dict.ts';
import { applyPrefixes, concatenate, type Operation } from '../../../vimscript/operators.ts';
import type { Value } from '../../../vimscript/values.ts';
import type { Evaluate, CallFrame } from '../interpreter.ts';
import type { Apply } from './suffixes.ts';

export interface Term {
  readonly operation: Operation;
  readonly multiplies: boolean;
  readonly prefixes: string;
  readonly base: Evaluate;
  /** `afterDot` gives what follows a dot as an operand of its own. */
  readonly steps: readonly { readonly apply: Apply; readonly afterDot: Evaluate | undefined }[];
}

/** Works from left to right. A dot after anything but a Dictionary ends the product so far, as `+` would. */
function evaluateTerms(terms: readonly Term[], frame: CallFrame): Value {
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

export function chain(terms: readonly Term[]): Evaluate {
  const [{ base, prefixes, steps }] = terms;
  if (terms.length > 1 || steps.length > 1 || prefixes) return (frame) => evaluateTerms(terms, frame);
  const [{ apply, afterDot }] = steps;
  return (frame) => {
    const value = base(frame);
    return value instanceof VimDict || !afterDot ? apply(value, frame) : concatenate(value, afterDot(frame));
  };
}

// The tree that the parser makes of an expression.
import type { Bytes } from '../base/bytes.ts';
import type { Value } from './values.ts';

/** A name with `{expr}` in it is a list of parts, joined when it is used. */
export type Name = Bytes | readonly Expression[];

export type Arithmetic = '+' | '-' | '.' | '*' | '/' | '%' | '<<' | '>>';
export type Comparison = '==' | '!=' | '>' | '>=' | '<' | '<=' | '=~' | '!~' | 'is' | 'isnot';

export interface Arguments {
  readonly values: readonly Expression[];
  /** The source from the function's name on, for E116. */
  readonly source: Bytes;
}

export type Subscript =
  | { readonly kind: 'index'; readonly index: Expression }
  | { readonly kind: 'slice'; readonly first: Expression | undefined; readonly last: Expression | undefined }
  | { readonly kind: 'dot'; readonly key: Bytes; readonly args?: Arguments };

export type Suffix =
  | Subscript
  | { readonly kind: 'call'; readonly args: Arguments }
  | { readonly kind: 'method'; readonly callee: Expression; readonly args: Arguments };

/** A value with the `!`, `-` and `+` before it and the subscripts and calls after it. */
export interface Operand {
  readonly prefixes: string;
  readonly base: Expression;
  readonly suffixes: readonly Suffix[];
}

/** An operand with the operator before it. */
export interface Link extends Operand {
  readonly operator: Arithmetic;
}

export interface OptionReference {
  readonly kind: 'option';
  readonly name: Bytes;
  readonly scope: 'both' | 'local' | 'global';
}

/** What can be both read and assigned to without being a variable. */
export type Setting = OptionReference | { readonly kind: 'register' | 'environment'; readonly name: Bytes };

export interface Lambda {
  readonly kind: 'lambda';
  readonly parameters: readonly Bytes[];
  readonly body: Expression;
  readonly source: Bytes;
}

export type Expression =
  | Setting
  | Lambda
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'blob'; readonly bytes: Bytes }
  | { readonly kind: 'template'; readonly parts: readonly Expression[] }
  | { readonly kind: 'list'; readonly items: readonly Expression[] }
  | { readonly kind: 'dict'; readonly entries: readonly (readonly [Expression, Expression])[] }
  | { readonly kind: 'variable'; readonly name: Name }
  | { readonly kind: 'call'; readonly name: Name; readonly args: Arguments }
  | ({ readonly kind: 'operand' } & Operand)
  /** Sums and products in which `a.b` occurs: only the value of `a` tells a key from a concatenation. */
  | { readonly kind: 'chain'; readonly links: readonly Link[] }
  | { readonly kind: 'binary'; readonly operator: Arithmetic; readonly left: Expression; readonly right: Expression }
  | { readonly kind: '&&' | '||' | '??'; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | {
      readonly kind: 'compare';
      readonly operator: Comparison;
      /** Undefined when 'ignorecase' decides. */
      readonly ignoreCase: boolean | undefined;
      readonly left: Expression;
      readonly right: Expression;
    };

/** A variable, or something inside one. */
export interface Assignable {
  readonly kind: 'place';
  readonly name: Name;
  readonly path: readonly Subscript[];
  readonly source: Bytes;
}

export type AssignmentTarget = Assignable | Setting;

/** What stands left of the `=` of `:let`, or of the `in` of `:for`. */
export type Targets =
  | AssignmentTarget
  | {
      readonly kind: 'unpack';
      readonly targets: readonly AssignmentTarget[];
      readonly rest: AssignmentTarget | undefined;
    };

export const constant = (value: Value): Expression => ({ kind: 'constant', value });

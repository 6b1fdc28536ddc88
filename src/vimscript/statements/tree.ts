// The tree that the parser makes of Ex commands. It is plain data, and belongs to no editor and no function.
import type { Bytes } from '../../base/bytes.ts';
import type { Arguments, Arithmetic, Assignable, Expression, Suffix, Targets } from '../syntax.ts';
import type { RangeSyntax } from './range.ts';

/** A line of a script. A mapping, autocommand or option keeps its origin, for `s:`, `<SID>` and `:verbose`. */
export interface ScriptLocation {
  /** 0 for what the user typed. */
  readonly scriptId: number;
  readonly line: number;
  /** The `:scriptversion` that held at that line; 1 when it is left out. */
  readonly version?: number;
}

export interface SourceLine {
  readonly text: Bytes;
  /** Undefined for a line that is not in a script. */
  readonly origin?: ScriptLocation;
}

/** What a line is wanted for: 'body' is that of a function, and 'raw' is not joined with continuation lines. */
export type LinePurpose = 'command' | 'body' | 'text' | 'raw';
export type ScriptLines = (purpose: LinePurpose) => SourceLine | undefined;

/** A command that goes before another, like `:silent`. */
export interface ModifierSyntax {
  readonly name: string;
  readonly bang: boolean;
  readonly range: RangeSyntax | undefined;
  /** That of `:filter`. */
  readonly pattern: Bytes;
}

/** What stands before a command's argument. */
export interface CommandHead {
  /** The full name. */
  readonly name: string;
  readonly range: RangeSyntax | undefined;
  readonly bang: boolean;
  /** A print flag that was written as part of the name. */
  readonly printFlag?: Bytes;
  /** The line from the command on, for errors. */
  readonly source: Bytes;
}

export interface Statement extends CommandHead {
  readonly modifiers: readonly ModifierSyntax[];
  readonly node: StatementNode;
  readonly origin: ScriptLocation | undefined;
  /** The index of its line in the script. */
  readonly line: number;
  readonly startsLine: boolean;
}

/** A syntax error counts only if it is reached, so it is a node that fails when it runs. */
export interface Invalid {
  readonly kind: 'invalid';
  readonly messages: readonly Bytes[];
  /** The error is in the form of the command, and shows it unless the user has just typed it. */
  readonly quotesCommand?: boolean;
}

export type FunctionAttribute = 'range' | 'dict' | 'abort' | 'closure';

export interface FunctionHeader {
  readonly parameters: Bytes[];
  /** Those of the last parameters. */
  readonly defaults: { readonly node: Expression; readonly source: Bytes }[];
  isVariadic: boolean;
  readonly attributes: Record<FunctionAttribute, boolean>;
}

/** A variable or a part of one, or an environment variable. */
export type Removable = Assignable | { readonly kind: 'environment'; readonly name: Bytes };

export interface LoopHead {
  readonly kind: 'in';
  readonly targets: Targets;
  readonly list: Expression;
}

/** The commands that open, go on with and close a block. `ScriptTree` makes clauses of them. */
export type BlockNode =
  | { readonly kind: 'if' | 'elseif' | 'while'; readonly test: Expression | Invalid }
  | { readonly kind: 'for'; readonly loop: LoopHead | Invalid }
  | { readonly kind: 'catch'; readonly pattern: Bytes | Invalid | undefined }
  | { readonly kind: 'else' | 'endif' | 'endwhile' | 'endfor' | 'try' | 'finally' | 'endtry' };

export type StatementNode =
  | Invalid
  | BlockNode
  /** A whole `:if`, `:while`, `:for` or `:try`. */
  | { readonly kind: 'block'; readonly first: Clause }
  /** A block command that fits no block. If its branch is not taken, its twin after the block gives the error. */
  | { readonly kind: 'misplaced' | 'afterMisplaced'; readonly error: Invalid }
  | { readonly kind: 'break' | 'continue' | 'finish' | 'unsupported' }
  /** A command whose row describes its syntax. `lines` are those for `:append` that came in the same text. */
  | { readonly kind: 'command'; readonly text: Bytes; readonly lines: readonly Bytes[] | undefined }
  | { readonly kind: 'userCommand'; readonly text: Bytes }
  /** A range with no command. */
  | { readonly kind: 'range'; readonly hasBar: boolean }
  /** Also `:const`. */
  | {
      readonly kind: 'let';
      readonly targets: Targets;
      readonly operator: Arithmetic | undefined;
      readonly value: Expression;
    }
  | { readonly kind: 'listVariables'; readonly names: readonly (Assignable | Invalid)[] }
  | { readonly kind: 'unlet'; readonly names: readonly (Removable | Invalid)[] }
  /** Also `:unlockvar`. */
  | { readonly kind: 'lockvar'; readonly depth: number; readonly names: readonly (Removable | Invalid)[] }
  /** `:echo` and its kin, and `:execute`. */
  | { readonly kind: 'values'; readonly values: readonly (Expression | Invalid)[] }
  | {
      readonly kind: 'call' | 'defer';
      readonly callee: Assignable;
      readonly args: Arguments;
      readonly suffixes: readonly Suffix[];
    }
  | { readonly kind: 'eval' | 'throw'; readonly value: Expression }
  | { readonly kind: 'return'; readonly value: Expression | undefined }
  /** The body stays text until the function is called. `stray` is what followed `:endfunction`. */
  | {
      readonly kind: 'function';
      readonly place: Assignable;
      readonly header: FunctionHeader;
      readonly body: readonly SourceLine[];
      readonly stray: Bytes;
    }
  | { readonly kind: 'listFunctions'; readonly pattern: Bytes | undefined }
  /** A String is the number by which an error names a lambda or a Dictionary's function. */
  | { readonly kind: 'showFunction'; readonly place: Assignable | Bytes }
  | { readonly kind: 'delfunction'; readonly place: Assignable };

/** The member of `StatementNode` that has a kind. */
export type NodeOf<Kind, Node = StatementNode> = Node extends { kind: infer Own }
  ? Kind extends Own
    ? Node
    : never
  : never;

export type ClauseKind = 'top' | 'if' | 'elseif' | 'else' | 'while' | 'for' | 'try' | 'catch' | 'finally';

/** The statements from one block command to the next of the same block. It fills as its script is parsed. */
export interface Clause {
  readonly kind: ClauseKind;
  readonly parent: Clause | undefined;
  /** Its block command; the top clause has none. */
  readonly head: Statement | undefined;
  readonly body: Statement[];
  /** Not all of it has been parsed. */
  isOpen: boolean;
  /** The script ended before the block did. */
  isCutOff: boolean;
  next: Clause | undefined;
  /** The line of the block command that ends it. */
  tail: SourceLine | undefined;
}

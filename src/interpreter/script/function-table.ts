// The functions that scripts have defined.
import { fire } from '../../editor/events/autocommands.ts';
import type { Callable } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Program } from '../program.ts';
import type { Evaluate, CallFrame, Interpreter, Scope } from './interpreter.ts';
import type { FunctionAttribute, ScriptLocation, SourceLine } from '../../vimscript/statements/tree.ts';

/** The code of a function. All closures that one line of script makes share it. */
export interface Definition {
  readonly parameters: readonly Bytes[];
  /** Those of the last parameters. */
  readonly defaults: readonly { readonly value: Evaluate; readonly source: Bytes }[];
  readonly isVariadic: boolean;
  readonly attributes: Readonly<Record<FunctionAttribute, boolean>>;
  readonly lines: readonly SourceLine[];
  readonly scope: Scope;
  /** A lambda has just an expression. */
  readonly body: Program | Evaluate;
}

export class UserFunction implements Callable {
  /** How many calls of it are under way. */
  calls = 0;
  /** Its lines as they read with `*` in 'cpoptions', which makes a command of the range `:*`. */
  starBody: Program | undefined = undefined;
  /** The script line before its first one. */
  readonly lineZero: number;
  isDeleted = false;
  /** Which run of its script defined it; a later run may define it again without `!`. */
  scriptRun = 0;

  /** `outer` is the call that made a closure. One that the sandbox made runs in the sandbox. */
  constructor(
    readonly name: Bytes,
    readonly definition: Definition,
    readonly origin: ScriptLocation,
    readonly outer: CallFrame | undefined,
    readonly isSandboxed: boolean,
  ) {
    this.lineZero = typeof definition.body === 'function' ? origin.line - 1 : origin.line;
  }

  keepName(): void {
    if (isLambdaName(this.name)) this.definition.scope.interpreter.functions.keptLambdas.set(this.name, this);
  }
}

/**
 * Nothing tells when the last reference to a lambda is gone. So only those whose name a script has asked for can be
 * found by it, and this many of the latest, which a call stack may name.
 */
const RECENT_LAMBDAS = 512;
const LAMBDA = '<lambda>';
const SCRIPT_PREFIX = /^(?:s:|<SID>)/i;

export const isLambdaName = (name: Bytes): boolean => name.startsWith(LAMBDA);

/** `folder/file.vim` for `folder#file#name`. */
export const autoloadFile = (name: Bytes): Bytes => `${name.slice(0, name.lastIndexOf('#')).replaceAll('#', '/')}.vim`;

export class FunctionTable {
  readonly byName = new Map<Bytes, UserFunction>();
  readonly keptLambdas = new Map<Bytes, UserFunction>();
  /** Grows when a function is replaced or deleted, so that a call can remember what it found. */
  generation = 0;
  private lambdaCount = 0;
  private numberedCount = 0;
  private readonly recentLambdas: UserFunction[] = [];
  private readonly autoloaded = new Set<Bytes>();

  constructor(private readonly interpreter: Interpreter) {}

  /** The name under which a function is kept: `s:name` is `<SNR>3_name`, and `g:Name` is `Name`. */
  fullName(name: Bytes): Bytes {
    if (name[1] !== ':' && name[0] !== '<' && name[0] !== '\x80') return name;
    if (!SCRIPT_PREFIX.test(name)) return name.replace(/^g:/, '').replace(/^(?:<SNR>|\x80\xfdR)/i, '<SNR>');
    const { scriptId } = this.interpreter.editor.origin;
    if (scriptId <= 0) fail(E.sidOutsideScript);
    return name.replace(SCRIPT_PREFIX, `<SNR>${scriptId}_`);
  }

  find(fullName: Bytes): UserFunction | undefined {
    if (!isLambdaName(fullName)) return this.byName.get(fullName);
    const lambda =
      this.keptLambdas.get(fullName) ?? this.recentLambdas[Number(fullName.slice(LAMBDA.length)) % RECENT_LAMBDAS];
    return lambda?.name === fullName && !lambda.isDeleted ? lambda : undefined;
  }

  /** Like `find`, after FuncUndefined and the function's autoload script have had their chance. */
  load(fullName: Bytes): UserFunction | undefined {
    if (!this.find(fullName)) fire(this.interpreter.editor, 'FuncUndefined', { match: fullName, force: true });
    if (!this.find(fullName) && fullName.includes('#')) this.autoload(fullName, true);
    return this.find(fullName);
  }

  /** Sources the script for `folder#file#name`. Only with `triesAgain` is it looked for a second time. */
  autoload(name: Bytes, triesAgain = false): void {
    const path = `autoload/${autoloadFile(name)}`;
    if (this.autoloaded.has(path) && !triesAgain) return;
    this.autoloaded.add(path);
    this.interpreter.editor.services.script.sourceOnce(path);
  }

  add(added: UserFunction): void {
    if (this.byName.has(added.name)) this.generation++;
    this.byName.set(added.name, added);
  }

  remove(doomed: UserFunction): void {
    doomed.isDeleted = true;
    this.byName.delete(doomed.name);
    this.generation++;
  }

  /** The name for a function that only a Dictionary holds. */
  nextNumber(): Bytes {
    return String(++this.numberedCount);
  }

  addLambda(definition: Definition, outer: CallFrame | undefined): UserFunction {
    const { origin, context } = this.interpreter.editor;
    const lambda = new UserFunction(`${LAMBDA}${++this.lambdaCount}`, definition, origin, outer, context.sandbox);
    return (this.recentLambdas[this.lambdaCount % RECENT_LAMBDAS] = lambda);
  }
}

// `:function` and `:delfunction`.
import { checkAssignable, checkLock } from '../../vimscript/locks.ts';
import type { Assignable } from '../../vimscript/syntax.ts';
import { Funcref, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Action } from '../flow.ts';
import { Program } from '../program.ts';
import { compile, compileName } from './compile.ts';
import { autoloadFile, type Definition, UserFunction } from './function-table.ts';
import { type CallFrame, type Interpreter, Scope } from './interpreter.ts';
import { showFunction } from './list-functions.ts';
import { compileSpot, type EntrySpot } from './lvalue.ts';
import { readVariable } from './variables.ts';
import { checkFunctionName } from '../../vimscript/statements/function-text.ts';
import type { NodeOf, ScriptLocation, Statement } from '../../vimscript/statements/tree.ts';
import { ScriptTree } from '../../vimscript/statements/script-tree.ts';
import { EditorSyntax } from '../syntax-rules.ts';

/** What a `:function` command is about. `name` is undefined for a key that holds no function yet. */
interface Subject {
  readonly name: Bytes | undefined;
  readonly entry?: EntrySpot;
}

function checkedName(written: Bytes, frame: CallFrame): Bytes {
  const { functions } = frame.scope.interpreter;
  const held = readVariable(frame, written, false);
  if (held instanceof Funcref) return functions.fullName(held.name);
  if (/^g:\d/.test(written)) fail(E.badArgument(written));
  const name = functions.fullName(written);
  checkFunctionName(name, written);
  return name;
}

const heldName = (value: Value | undefined): Bytes | undefined =>
  value === undefined ? undefined : value instanceof Funcref ? value.name : fail(E.funcrefRequired);

function compileSubject(scope: Scope, place: Assignable): (frame: CallFrame) => Subject {
  if (place.path.length === 0) {
    const nameIn = compileName(scope, place.name);
    return (frame) => ({ name: checkedName(nameIn(frame), frame) });
  }
  const spotIn = compileSpot(scope, place);
  return (frame) => {
    const spot = spotIn(frame);
    if (spot.kind === 'entry') return { name: heldName(spot.dict.get(spot.key)), entry: spot };
    return { name: heldName(spot.kind === 'items' ? spot.container.items[spot.first] : 0) };
  };
}

function makeDefinition(
  program: Program,
  { header, body: lines }: NodeOf<'function'>,
  origin: ScriptLocation,
): Definition {
  const { parameters, isVariadic, attributes } = header;
  const outer = program.scope;
  const scope = new Scope(outer.interpreter, true, attributes.closure ? outer : undefined);
  for (const name of parameters) scope.slotOf(`a:${name}`);
  scope.hasSelf = attributes.dict;
  if (attributes.dict) scope.room = scope.slotOf('self') + 1;
  const placed = lines.map((line, i) =>
    line.origin ? line : { text: line.text, origin: { ...origin, line: origin.line + i + 1 } },
  );
  const defaults = header.defaults.map(({ node, source }) => ({ value: compile(scope, node), source }));
  return {
    parameters,
    defaults,
    isVariadic,
    attributes,
    lines: placed,
    scope,
    body: new Program(
      scope,
      new ScriptTree('function', outer.interpreter.editor.state.get(EditorSyntax), placed),
      program.compile,
    ),
  };
}

function checkReplaceable({ functions, editor, scripts, frame }: Interpreter, name: Bytes, bang: boolean): void {
  const { scriptId } = editor.origin;
  const script = scripts.byId(scriptId);
  const old = functions.find(name);
  const isFromEarlierRun = script && old?.origin.scriptId === scriptId && old.scriptRun !== script.timesSourced;
  if (old && !bang && !isFromEarlierRun) fail(E.functionAlreadyExists(name));
  if (old?.calls) fail(E.cannotRedefineFunction(name));
  if (readVariable(frame, name, false) instanceof Funcref) fail(E.functionNameConflictsWithVariable(name));
  if (!old && name.includes('#') && !name.startsWith('<') && !script?.path.endsWith(`/${autoloadFile(name)}`)) {
    fail(E.autoloadNameMismatch(name));
  }
}

function checkFree(interpreter: Interpreter, { name = '', entry }: Subject, bang: boolean): void {
  if (!entry) checkReplaceable(interpreter, name, bang);
  else if (entry.dict === interpreter.editor.variables) fail(E.functionInGlobalScope);
  else if (entry.dict.has(entry.key) && !bang) fail(E.dictionaryEntryAlreadyExists);
}

/** Puts a Funcref to a function that is yet to be made into a Dictionary, and gives its name. */
function claimEntry({ functions }: Interpreter, { dict, key, name }: EntrySpot): Bytes {
  if (dict.has(key)) checkAssignable(dict, key, name);
  else checkLock(dict.lock, name);
  const number = functions.nextNumber();
  dict.set(key, new Funcref(number));
  return number;
}

/** Reports the error that a definition would end in, before its body is typed. */
export function isNameTaken({ frame, editor }: Interpreter, place: Assignable, bang: boolean): boolean {
  const { scope } = frame;
  return !editor.errors.attempt(() => checkFree(scope.interpreter, compileSubject(scope, place)(frame), bang));
}

export function compileDefinition(node: NodeOf<'function'>, program: Program, { bang }: Statement): Action {
  const { scope } = program;
  const { interpreter } = scope;
  const { editor } = interpreter;
  const subjectIn = compileSubject(scope, node.place);
  let known: { definition: Definition; origin: ScriptLocation } | undefined;
  return (frame) => {
    const { origin } = editor;
    const subject = subjectIn(frame);
    const { name = '', entry } = subject;
    const { closure } = node.header.attributes;
    if (node.stray && editor.options.verbose > 0)
      editor.messages.warn(`W22: Text found after :endfunction: ${node.stray}`);
    if (closure && !scope.isLocal) fail(E.closureAtTopLevel(name));
    checkFree(interpreter, subject, bang);
    if (known?.origin !== origin) known = { definition: makeDefinition(program, node, origin), origin };
    const fullName = entry ? claimEntry(interpreter, entry) : name;
    const made = new UserFunction(
      fullName,
      known.definition,
      origin,
      closure ? frame : undefined,
      editor.context.sandbox,
    );
    made.scriptRun = interpreter.scripts.byId(origin.scriptId)?.timesSourced ?? 0;
    interpreter.functions.add(made);
  };
}

function showByName({ editor, functions }: Interpreter, name: Bytes): void {
  showFunction(editor, functions.find(name) ?? fail(E.undefinedFunction(name)));
}

export function compileShowFunction({ place }: NodeOf<'showFunction'>, { scope }: Program): Action {
  if (typeof place === 'string') return () => showByName(scope.interpreter, place);
  const subjectIn = compileSubject(scope, place);
  return (frame) => showByName(scope.interpreter, subjectIn(frame).name ?? place.source);
}

export function compileDelfunction({ place }: NodeOf<'delfunction'>, { scope }: Program, { bang }: Statement): Action {
  const subjectIn = compileSubject(scope, place);
  const { functions, editor } = scope.interpreter;
  return (frame) => {
    if (editor.context.sandbox) fail(E.notAllowedInSandbox);
    const { name = fail(E.funcrefRequired), entry } = subjectIn(frame);
    const doomed = functions.find(name);
    if (!doomed) return bang ? undefined : fail(E.unknownFunction(place.source));
    if (doomed.calls > 0) fail(E.cannotDeleteFunction(place.source));
    if (entry) entry.dict.delete(entry.key);
    else functions.remove(doomed);
  };
}

// `:function` and `:delfunction`.
import { checkAssignable, checkLock } from '../../vimscript/locks.ts';
import { parseAssignable } from '../../vimscript/parse-target.ts';
import type { Assignable } from '../../vimscript/syntax.ts';
import { Funcref, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import type { LanguageCommand } from '../command.ts';
import type { Action } from '../flow.ts';
import { Program, type SourceLine } from '../program.ts';
import type { Parsing } from '../statement.ts';
import { compile, compileName } from './compile.ts';
import { autoloadFile, type Definition, isBuiltinName, UserFunction } from './function-table.ts';
import { parseSignature, readBody, type Signature } from './function-text.ts';
import { type CallFrame, type Interpreter, Scope } from './interpreter.ts';
import { compileFunctionList, showFunction } from './list-functions.ts';
import { compileSpot, type EntrySpot } from './lvalue.ts';
import { readVariable } from './variables.ts';
import type { ScriptLocation } from '../../editor/scripts.ts';

/** A lambda or a Dictionary's function can be listed by the number that an error names, but not defined by it. */
const INTERNAL_NAME = /(?:<lambda>\d+|g:\d+)(?=[ \t]*(?:[|"]|$))/y;

/** What a `:function` command is about. `name` is undefined for a key that holds no function yet. */
interface Subject {
  readonly name: Bytes | undefined;
  readonly entry?: EntrySpot;
}

function checkName(name: Bytes, written: Bytes): void {
  if (name === '' || /^<SNR>\d+_$/.test(name)) fail('E129: Function name required');
  if (isBuiltinName(name)) fail(`E128: Function name must start with a capital or "s:": ${written}`);
  if (name.includes(':')) fail(`E884: Function name cannot contain a colon: ${written}`);
}

function checkedName(written: Bytes, frame: CallFrame): Bytes {
  const { functions } = frame.scope.interpreter;
  const held = readVariable(frame, written, false);
  if (held instanceof Funcref) return functions.fullName(held.name);
  if (/^g:\d/.test(written)) fail(`E475: Invalid argument: ${written}`);
  const name = functions.fullName(written);
  checkName(name, written);
  return name;
}

const heldName = (value: Value | undefined): Bytes | undefined =>
  value === undefined ? undefined : value instanceof Funcref ? value.name : fail('E718: Funcref required');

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
  outer: Scope,
  signature: Signature,
  lines: readonly SourceLine[],
  origin: ScriptLocation,
): Definition {
  const { parameters, isVariadic, attributes } = signature;
  const scope = new Scope(outer.interpreter, true, attributes.closure ? outer : undefined);
  for (const name of parameters) scope.slotOf(`a:${name}`);
  scope.hasSelf = attributes.dict;
  if (attributes.dict) scope.room = scope.slotOf('self') + 1;
  const placed = lines.map((line, i) =>
    line.origin ? line : { text: line.text, origin: { ...origin, line: origin.line + i + 1 } },
  );
  const defaults = signature.defaults.map(({ node, source }) => ({ value: compile(scope, node), source }));
  return {
    parameters,
    defaults,
    isVariadic,
    attributes,
    lines: placed,
    scope,
    body: new Program(scope, 'script', placed, undefined),
  };
}

function checkReplaceable({ functions, editor, scripts, frame }: Interpreter, name: Bytes, bang: boolean): void {
  const { scriptId } = editor.origin;
  const script = scripts.byId(scriptId);
  const old = functions.find(name);
  const isFromEarlierRun = script && old?.origin.scriptId === scriptId && old.scriptRun !== script.timesSourced;
  if (old && !bang && !isFromEarlierRun) fail(`E122: Function ${name} already exists, add ! to replace it`);
  if (old?.calls) fail(`E127: Cannot redefine function ${name}: It is in use`);
  if (readVariable(frame, name, false) instanceof Funcref) fail(`E707: Function name conflicts with variable: ${name}`);
  if (!old && name.includes('#') && !name.startsWith('<') && !script?.path.endsWith(`/${autoloadFile(name)}`)) {
    fail(`E746: Function name does not match script file name: ${name}`);
  }
}

function checkFree(interpreter: Interpreter, { name = '', entry }: Subject, bang: boolean): void {
  if (!entry) checkReplaceable(interpreter, name, bang);
  else if (entry.dict === interpreter.editor.variables) fail('E862: Cannot use g: here');
  else if (entry.dict.has(entry.key) && !bang) fail('E717: Dictionary entry already exists');
}

/** Puts a Funcref to a function that is yet to be made into a Dictionary, and gives its name. */
function claimEntry({ functions }: Interpreter, { dict, key, name }: EntrySpot): Bytes {
  if (dict.has(key)) checkAssignable(dict, key, name);
  else checkLock(dict.lock, name);
  const number = functions.nextNumber();
  dict.set(key, new Funcref(number));
  return number;
}

/** Whoever types a function learns before its body that the name is taken. */
function isRefusedAtOnce({ scope, editor, program, bang }: Parsing, subjectIn: (frame: CallFrame) => Subject): boolean {
  const { interpreter } = scope;
  const { frame } = interpreter;
  if (frame.reads !== 'keyboard' || program.depth > 0) return false;
  return !editor.errors.attempt(() => checkFree(interpreter, subjectIn(frame), bang));
}

/** After a bad name or bad parameters the body is not read, and so its lines run as commands. */
function compileDefinition(parsing: Parsing, place: Assignable, header: Bytes): Action | undefined {
  const { scope, editor, bang } = parsing;
  const { interpreter } = scope;
  if (typeof place.name === 'string' && place.path.length === 0) {
    const name = place.name.replace(/^g:/, '');
    if (isBuiltinName(name)) checkName(name, header);
  }
  const subjectIn = compileSubject(scope, place);
  const signature = parseSignature(parsing.reader);
  const trailing = parsing.reader.read(/[^\n]*/y);
  const isRefused = isRefusedAtOnce(parsing, subjectIn);
  const lines = readBody(parsing);
  if (trailing && trailing[0] !== '"') fail(`E488: Trailing characters: ${trailing}`);
  signature.attributes.dict ||= place.path.length > 0;
  if (isRefused) return undefined;
  let known: { definition: Definition; origin: ScriptLocation } | undefined;
  return (frame) => {
    const { origin } = editor;
    const subject = subjectIn(frame);
    const { name = '', entry } = subject;
    const { closure } = signature.attributes;
    if (closure && !scope.isLocal) fail(`E932: Closure function should not be at top level: ${name}`);
    checkFree(interpreter, subject, bang);
    if (known?.origin !== origin) known = { definition: makeDefinition(scope, signature, lines, origin), origin };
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
  showFunction(editor, functions.find(name) ?? fail(`E123: Undefined function: ${name}`));
}

function compileFunction(parsing: Parsing): Action | undefined {
  const { reader, scope } = parsing;
  const header = reader.rest;
  if (reader.isAtCommandEnd || reader.peek() === '/') return compileFunctionList(parsing);
  const internalName = reader.read(INTERNAL_NAME).replace(/^g:/, '');
  if (internalName) return () => showByName(scope.interpreter, internalName);
  const place = parseAssignable(reader) ?? fail('E129: Function name required');
  if (reader.skipBlanks().take('(')) return compileDefinition(parsing, place, header);
  if (reader.rest.includes('(') && !reader.isAtCommandEnd) fail(`E124: Missing '(': ${place.source}`);
  const subjectIn = compileSubject(scope, place);
  return (frame) => showByName(scope.interpreter, subjectIn(frame).name ?? place.source);
}

function compileDelfunction({ reader, scope, bang, editor }: Parsing): Action {
  const place = parseAssignable(reader) ?? fail('E129: Function name required');
  const subjectIn = compileSubject(scope, place);
  const { functions } = scope.interpreter;
  return (frame) => {
    if (editor.context.sandbox) fail('E48: Not allowed in sandbox');
    const { name = fail('E718: Funcref required'), entry } = subjectIn(frame);
    const doomed = functions.find(name);
    if (!doomed) return bang ? undefined : fail(`E117: Unknown function: ${place.source}`);
    if (doomed.calls > 0) fail(`E131: Cannot delete function ${place.source}: It is in use`);
    if (entry) entry.dict.delete(entry.key);
    else functions.remove(doomed);
  };
}

function skipDef(parsing: Parsing): undefined {
  const { reader } = parsing;
  if (!reader.read(/[^\n]*/y).includes('(')) fail('E319: Sorry, Vim9 script is not supported');
  readBody(parsing);
}

export const DEFINING_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'fu[nction]',
    help: 'Define a function, or list functions',
    bang: true,
    complete: 'function',
    compile: compileFunction,
  },
  {
    name: 'endf[unction]',
    help: 'End a :function',
    bang: true,
    compile: () => fail('E193: :endfunction not inside a function'),
  },
  {
    name: 'delf[unction]',
    help: 'Delete a function',
    bang: true,
    arg: 'required',
    complete: 'function',
    compile: compileDelfunction,
  },
  { name: 'def', help: 'Skip the definition of a Vim9 function', bang: true, compile: skipDef },
  { name: 'enddef', help: 'End a :def', compile: () => fail('E193: :enddef not inside a function') },
];

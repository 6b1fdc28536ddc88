// `:function`: its name, its parameters, its attributes and the lines up to its end.
import { parseExpression } from '../parse-expression.ts';
import type { Reader } from '../reader.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { FunctionAttribute, FunctionHeader, SourceLine, StatementNode } from './tree.ts';
import { type LanguageCommand, StatementParser } from './parse-statement.ts';
import { isBuiltinName } from '../builtin.ts';
import type { Assignable } from '../syntax.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import { parseAssignable } from '../parse-target.ts';

/** Matches each short form of a command that is written like `fu[nction]`. */
const forms = (name: string): string =>
  name.replace(/\[(\w+)\]/, (_, rest: string) => [...rest].reduceRight((tail, char) => `(?:${char}${tail})?`, ''));
const commands = (names: string): string => `(?:${names.split(' ').map(forms).join('|')})`;
const lineOf = (pattern: string): RegExp => new RegExp(`^[ \\t:]*${pattern}`);

// A body is not parsed when it is read, and may hold other languages. So these see only what must start a line.
const RANGE = String.raw`(?:(?![ \t])(?:[\d.,;$%+\- \t]|'.|/(?:\\.|[^\\/])*/|\?[^?]*\?)*)`;
const NAME = String.raw`(?:<[sS][iI][dD]>|<SNR>\d+|[abglstvw]:)?(?!\d)(?=[\w{])(?:[\w#.]|\[[^\]]*\])*(?:\{.*\}[\w#.]*)?`;
const HEADER = String.raw`(?:[ \t]*![ \t]*(?:${NAME})?|[ \t]+${NAME})[ \t]*\(`;
const END_OF_NAME = String.raw`(?![a-zA-Z_])!?[ \t]*`;

/** The lines that open a nested function and that end one. `:def` and `:enddef` mean nothing within a `:function`. */
const BOUNDS = {
  function: {
    start: lineOf(`${forms('fu[nction]')}${HEADER}`),
    end: lineOf(`${forms('endf[unction]')}${END_OF_NAME}`),
  },
  def: {
    start: lineOf(`(?:export[ \\t]+)?${commands('def fu[nction]')}${HEADER}`),
    end: lineOf(`${commands('endf[unction] endde[f]')}${END_OF_NAME}`),
  },
};
const TEXT_COMMAND = lineOf(String.raw`${RANGE}${commands('a[ppend] i[nsert] c[hange]')}!?[ \t]*(?:\||$)`);
const LANGUAGES = commands('py[thon] py3 python3 pyx pythonx pe[rl] perld[o] tc[l] lua rub[y] rubyd[o] mz[scheme]');
const ASSIGNMENT = String.raw`${commands('le[t] cons[t] var final')}[ \t]+(?:\[[^\]]*\]|[^ \t=[])+[ \t]*=`;
const HERE_DOCUMENT = lineOf(
  String.raw`(?:${ASSIGNMENT}|${RANGE}${LANGUAGES}[ \t]*)<<((?:[ \t]*(?:trim|eval)\b)*)[ \t]*([^ \t]*)`,
);

function parseParameter(reader: Reader, header: FunctionHeader): void {
  const { parameters, defaults } = header;
  const { rest } = reader;
  const name = reader.read(/[a-zA-Z_]\w*/y);
  if (!name || name === 'firstline' || name === 'lastline') fail(E.illegalParameter(rest));
  if (parameters.includes(name)) fail(E.duplicateArgumentName(name));
  parameters.push(name);
  if (reader.read(/[ \t]*=[ \t]*/y)) {
    const start = reader.at;
    defaults.push({ node: parseExpression(reader), source: trimEnd(reader.text.slice(start, reader.at)) });
  } else if (defaults.length > 0) fail(E.defaultMissing);
  if (reader.skipBlanks().peek() === ',' && reader.isAfterBlank) fail(E.blankBeforeComma(reader.rest));
}

/** After the `(`. */
function parseHeader(reader: Reader): FunctionHeader {
  const { rest } = reader;
  const attributes = { range: false, dict: false, abort: false, closure: false };
  const header: FunctionHeader = { parameters: [], defaults: [], isVariadic: false, attributes };
  while (!reader.skipBlanks().take(')')) {
    if (reader.take('...')) header.isVariadic = true;
    else parseParameter(reader, header);
    const goesOn = !header.isVariadic && reader.take(',');
    if (!goesOn && reader.skipBlanks().peek() !== ')') fail(E.badArgument(rest));
  }
  for (let word; (word = reader.skipBlanks().read(/range|dict|abort|closure/y));)
    attributes[word as FunctionAttribute] = true;
  return header;
}

/** Plain text within a function, in which `endfunction` means nothing. */
interface FunctionText {
  /** Its last line, which may have the indent. */
  readonly marker: Bytes;
  readonly indent: Bytes;
}

function passageAfter(line: Bytes): FunctionText | undefined {
  if (TEXT_COMMAND.test(line)) return { marker: '.', indent: '' };
  const found = line.includes('<<') && HERE_DOCUMENT.exec(line);
  if (!found) return undefined;
  return { marker: found[2] || '.', indent: found[1].includes('trim') ? line.slice(0, skipBlanks(line)) : '' };
}

function unfinished(name: string, passage: FunctionText | undefined): never {
  if (passage) fail(E.missingHeredocEndMarker(passage.marker));
  return fail(name === 'def' ? E.missingEnddef : E.missingEndfunction);
}

/** `after` is the rest of the line with `endfunction`, and `own` the lines that follow it. Gives any text that means nothing. */
function resume(parser: StatementParser, after: Bytes, own: readonly Bytes[]): Bytes {
  const rest = after[0] === '|' ? [after.slice(1), ...own] : own;
  if (rest.length > 0) parser.continueWith(rest.join('\n'));
  return /^[^"|]/.test(after) ? after : '';
}

/** Reads past the line that ends the function. Its first lines may follow the header in the same text. */
function readBody(parser: StatementParser): { body: SourceLine[]; stray: Bytes } {
  const { reader, name } = parser;
  const own = reader.take('\n') ? reader.rest.split('\n') : [];
  const bounds = name === 'def' ? BOUNDS.def : BOUNDS.function;
  const lines: SourceLine[] = [];
  let passage: FunctionText | undefined;
  reader.at = reader.text.length;
  for (let depth = 1; ;) {
    const text = own.shift();
    const line =
      text === undefined ? (parser.lines.takeLine(passage ? 'raw' : 'body') ?? unfinished(name, passage)) : { text };
    const end = !passage && bounds.end.exec(line.text);
    if (end && --depth === 0) return { body: lines, stray: resume(parser, line.text.slice(end[0].length), own) };
    lines.push(line);
    if (!passage && bounds.start.test(line.text)) depth++;
    else if (!passage) passage = passageAfter(line.text);
    else if (line.text === passage.marker || line.text === passage.indent + passage.marker) passage = undefined;
  }
}

/** A lambda or a Dictionary's function can be listed by the number that an error names, but not defined by it. */
const INTERNAL_NAME = /(?:<lambda>\d+|g:\d+)(?=[ \t]*(?:[|"]|$))/y;

export function checkFunctionName(name: Bytes, written: Bytes): void {
  if (name === '' || /^<SNR>\d+_$/.test(name)) fail(E.functionNameRequired);
  if (isBuiltinName(name)) fail(E.functionNeedsCapital(written));
  if (name.includes(':')) fail(E.functionNameCannotContainColon(written));
}

/** After a bad name or bad parameters the body is not read, and so its lines run as commands. */
function parseDefinition(parser: StatementParser, place: Assignable, written: Bytes): StatementNode | undefined {
  const name = typeof place.name === 'string' && place.path.length === 0 ? place.name.replace(/^g:/, '') : '';
  if (isBuiltinName(name)) checkFunctionName(name, written);
  const header = parseHeader(parser.reader);
  const trailing = parser.reader.read(/[^\n]*/y);
  const isRefused = parser.lines.refusesFunction(place, parser.bang);
  const { body, stray } = readBody(parser);
  if (trailing && trailing[0] !== '"') fail(E.trailingText(trailing));
  header.attributes.dict ||= place.path.length > 0;
  return isRefused ? undefined : { kind: 'function', place, header, body, stray };
}

function parseListing(reader: Reader): StatementNode {
  const delimited = reader.peek() === '/' ? readDelimited(reader.text, reader.at) : undefined;
  if (delimited) reader.at = delimited.end;
  return { kind: 'listFunctions', pattern: delimited?.source };
}

const parseFunctionName = (reader: Reader): Assignable => parseAssignable(reader) ?? fail(E.functionNameRequired);

function parseFunction(parser: StatementParser): StatementNode | undefined {
  const { reader } = parser;
  const { rest } = reader;
  if (reader.isAtCommandEnd || reader.peek() === '/') return parseListing(reader);
  const internalName = reader.read(INTERNAL_NAME).replace(/^g:/, '');
  if (internalName) return { kind: 'showFunction', place: internalName };
  const place = parseFunctionName(reader);
  if (reader.skipBlanks().take('(')) return parseDefinition(parser, place, rest);
  if (reader.rest.includes('(') && !reader.isAtCommandEnd) fail(E.missingOpenParen(place.source));
  return { kind: 'showFunction', place };
}

function skipDef(parser: StatementParser): undefined {
  if (!parser.reader.read(/[^\n]*/y).includes('(')) fail(E.noVim9);
  readBody(parser);
}

export const DEFINING_COMMANDS: readonly LanguageCommand[] = [
  {
    name: 'fu[nction]',
    help: 'Define a function, or list functions',
    bang: true,
    complete: 'function',
    parse: parseFunction,
  },
  {
    name: 'endf[unction]',
    help: 'End a :function',
    bang: true,
    parse: () => fail(E.endfunctionNotInsideFunction),
  },
  {
    name: 'delf[unction]',
    help: 'Delete a function',
    bang: true,
    arg: 'required',
    complete: 'function',
    parse: ({ reader }) => ({ kind: 'delfunction', place: parseFunctionName(reader) }),
  },
  { name: 'def', help: 'Skip the definition of a Vim9 function', bang: true, parse: skipDef },
  { name: 'enddef', help: 'End a :def', parse: () => fail(E.enddefNotInsideFunction) },
];

// Reading the text of a function: its parameters, its attributes and the lines up to its end.
import { parseExpression } from '../../vimscript/parse-expression.ts';
import type { Reader } from '../../vimscript/reader.ts';
import type { Expression } from '../../vimscript/syntax.ts';
import { type Bytes, skipBlanks, trimEnd } from '../../base/bytes.ts';
import { fail } from '../../base/errors.ts';
import type { SourceLine } from '../program.ts';
import type { Parsing } from '../statement.ts';
import type { Attribute } from './function-table.ts';

export interface Signature {
  readonly parameters: Bytes[];
  readonly defaults: { readonly node: Expression; readonly source: Bytes }[];
  isVariadic: boolean;
  readonly attributes: Record<Attribute, boolean>;
}

const START =
  /^[ \t:]*(?:fu(?:n|nc|nct|ncti|nctio|nction)?(?:![ \t]*|[ \t]+)|(?:export[ \t]+)?def!?[ \t]+)(?=[^ \t(/"|])[^ \t("|{]*(?:\{.*\}[\w#.]*)?[ \t]*\(/;
const END = /^[ \t:]*(?:endf(?:u|un|unc|unct|uncti|unctio|unction)?|enddef?)(?![a-zA-Z])!?[ \t]*/;
const TEXT_COMMAND =
  /^[ \t:]*[\d.,$%+-]*(?:a(?:p|pp|ppe|ppen|ppend)?|i(?:n|ns|nse|nser|nsert)?|c(?:h|ha|han|hang|hange)?)!?[ \t]*$/;
const HERE_DOCUMENT =
  /^[ \t:]*(?:(?:let|const?|var|final)[ \t]+(?:\[[^\]]*\]|[^ \t=]+)[ \t]*=|(?:py|pe|tc|lua|rub|mz)\w*[ \t]*)<<((?:[ \t]*(?:trim|eval)\b)*)[ \t]*([^ \t]*)/;

function parseParameter(reader: Reader, signature: Signature): void {
  const { parameters, defaults } = signature;
  const { rest } = reader;
  const name = reader.read(/[a-zA-Z_]\w*/y);
  if (!name || name === 'firstline' || name === 'lastline') fail(`E125: Illegal argument: ${rest}`);
  if (parameters.includes(name)) fail(`E853: Duplicate argument name: ${name}`);
  parameters.push(name);
  if (reader.read(/[ \t]*=[ \t]*/y)) {
    const start = reader.at;
    defaults.push({ node: parseExpression(reader), source: trimEnd(reader.text.slice(start, reader.at)) });
  } else if (defaults.length > 0) fail('E989: Non-default argument follows default argument');
  if (reader.skipBlanks().peek() === ',' && reader.isAfterBlank)
    fail(`E1068: No white space allowed before ',':  ${reader.rest}`);
}

/** After the `(`. */
export function parseSignature(reader: Reader): Signature {
  const { rest } = reader;
  const attributes = { range: false, dict: false, abort: false, closure: false };
  const signature: Signature = { parameters: [], defaults: [], isVariadic: false, attributes };
  while (!reader.skipBlanks().take(')')) {
    if (reader.take('...')) signature.isVariadic = true;
    else parseParameter(reader, signature);
    const goesOn = !signature.isVariadic && reader.take(',');
    if (!goesOn && reader.skipBlanks().peek() !== ')') fail(`E475: Invalid argument: ${rest}`);
  }
  for (let word; (word = reader.skipBlanks().read(/range|dict|abort|closure/y));) attributes[word as Attribute] = true;
  return signature;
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
  if (passage) fail(`E1145: Missing heredoc end marker: ${passage.marker}`);
  return fail(name === 'def' ? 'E1057: Missing :enddef' : 'E126: Missing :endfunction');
}

/** `after` is the rest of the line with `endfunction`, and `own` the lines that follow it in the same text. */
function resume({ program, editor }: Parsing, after: Bytes, own: readonly Bytes[]): void {
  if (after[0] === '|') return program.continueWith([after.slice(1), ...own].join('\n'));
  if (/^[^"]/.test(after) && editor.options.verbose > 0)
    editor.messages.warn(`W22: Text found after :endfunction: ${after}`);
  if (own.length > 0) program.continueWith(own.join('\n'));
}

/** Reads past the line that ends the function. Its first lines may follow the header in the same text. */
export function readBody(parsing: Parsing): SourceLine[] {
  const { reader, program, name } = parsing;
  const own = reader.take('\n') ? reader.rest.split('\n') : [];
  const lines: SourceLine[] = [];
  let passage: FunctionText | undefined;
  reader.at = reader.text.length;
  for (let depth = 1; ;) {
    const text = own.shift();
    const line =
      text === undefined ? (program.takeLine(passage ? 'raw' : 'body') ?? unfinished(name, passage)) : { text };
    const end = !passage && END.exec(line.text);
    if (end && --depth === 0) {
      resume(parsing, line.text.slice(end[0].length), own);
      return lines;
    }
    lines.push(line);
    if (!passage && START.test(line.text)) depth++;
    else if (!passage) passage = passageAfter(line.text);
    else if (line.text === passage.marker || line.text === passage.indent + passage.marker) passage = undefined;
  }
}

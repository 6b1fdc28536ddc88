// Reading the text of a function: its parameters, its attributes and the lines up to its end.
import { parseExpression } from '../../script/parse-operators.ts';
import type { Reader } from '../../script/reader.ts';
import type { Expression } from '../../script/syntax.ts';
import { type Bytes, trimEnd } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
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
  /^[ \t:]*(?:fu(?:n|nc|nct|ncti|nctio|nction)?(?:![ \t]*|[ \t]+)|(?:export[ \t]+)?def!?[ \t]+)[^ \t(/"|]+[ \t]*\(/;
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
  else if (reader.sees(/[ \t]+,/y)) fail(`E1068: No white space allowed before ',': ${reader.rest}`);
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

/** Tells the last line of the plain text that `line` announces, if it does. */
function textEndOf(line: Bytes): ((other: Bytes) => boolean) | undefined {
  if (TEXT_COMMAND.test(line)) return (other) => other === '.';
  const found = line.includes('<<') && HERE_DOCUMENT.exec(line);
  if (!found) return undefined;
  const marker = found[2] || '.';
  const indent = found[1].includes('trim') ? /^[ \t]*/.exec(line)?.[0] : '';
  return (other) => other === marker || other === indent + marker;
}

/** Reads past the line that ends the function. Its first lines may follow the header in the same text. */
export function readBody({ reader, program, name }: Parsing): SourceLine[] {
  const own = reader.take('\n') ? reader.rest.split('\n') : [];
  const lines: SourceLine[] = [];
  let isTextEnd: ReturnType<typeof textEndOf>;
  reader.at = reader.text.length;
  for (let depth = 1; ;) {
    const text = own.shift();
    const line = text === undefined ? program.takeLine(isTextEnd ? 'raw' : 'body') : { text };
    if (!line) fail(name === 'def' ? 'E1057: Missing :enddef' : 'E126: Missing :endfunction');
    const end = !isTextEnd && END.exec(line.text);
    if (end && --depth === 0) {
      const after = line.text.slice(end[0].length);
      if (after[0] === '|' || own.length > 0)
        program.continueWith((after[0] === '|' ? [after.slice(1), ...own] : own).join('\n'));
      return lines;
    }
    lines.push(line);
    if (isTextEnd) isTextEnd = isTextEnd(line.text) ? undefined : isTextEnd;
    else if (START.test(line.text)) depth++;
    else isTextEnd = textEndOf(line.text);
  }
}

// The indent of a line outside all braces and parentheses.
import { baseListIndent, isFunctionHead } from './declarations.ts';
import type { Source } from './source.ts';

function isReturnType(source: Source, line: number): boolean {
  const { text, code } = source.at(line);
  return code !== '' && !/[{}]/.test(text) && !/[:,;]$/.test(code) && isFunctionHead(source, line + 1, line + 1);
}

/** The first of the lines that backslashes join to this one. */
export function joinedStart(source: Source, from: number): number {
  let line = from;
  while (line > 1 && source.at(line - 1).isContinued) line--;
  return line;
}

function listIndent(source: Source, above: number): number {
  const start = source.partnerOfStray(above, '()')?.line ?? above;
  const line = source.at(above).code.endsWith(',') ? joinedStart(source, start) : start;
  return source.indent(line) || source.firstNameColumn(line) || source.style.continuation;
}

/** Undefined when the declaration above has no say. */
function afterDeclaration(source: Source, line: number, above: number): number | undefined {
  const { style } = source;
  const { code, text, isContinued } = source.at(above);
  const goesOn = (other: number): boolean => source.at(other).code.endsWith(',') || source.at(other).isContinued;
  if (code.endsWith(',') || isContinued) return listIndent(source, above);
  if (isFunctionHead(source, line) || /^[ \t]*\}/.test(text) || code.endsWith('};')) return undefined;
  if (code.endsWith('[')) return source.indent(above) + style.continuation;
  if (code === ';' && source.at(source.codeAbove(above)).code.endsWith('}')) return undefined;
  if (isFunctionHead(source, above)) return style.parameters;
  if (code.endsWith(';') && goesOn(above - 1)) return undefined;
  return source.indent(source.opener({ line: above, col: source.at(above).lastStray('()') ?? 0 }, '()')?.line ?? above);
}

export function topLevelIndent(source: Source, line: number): number {
  const { style } = source;
  if (/^[ \t]*\{/.test(source.at(line).text)) return style.outerBrace;
  if (isReturnType(source, line)) return style.returnType;
  const above = source.codeAbove(line);
  const ofCode = above === 0 ? undefined : (baseListIndent(source, above) ?? afterDeclaration(source, line, above));
  const isInMacro = source.at(line - 1).isContinued && source.directiveOf(line - 1) !== undefined;
  const usual = ofCode ?? (isInMacro ? source.indent(line - 1) : 0);
  const indent = usual + (source.at(line).isComment ? style.comment : 0);
  const value = source.at(line - 1).isContinued ? source.valueColumn(line - 1) : -1;
  return value > 0 ? value : indent + (value === 0 ? style.continuation : 0);
}

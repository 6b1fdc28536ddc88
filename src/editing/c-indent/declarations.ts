// Recognising the head of a function, and the base classes or initialisers of C++.
import type { Source } from './source.ts';

/** Whether `name(…)` with nothing after it starts or ends in this line, and not above line `highest`. */
export function isFunctionHead(source: Source, from: number, highest = 0): boolean {
  let line = source.partnerOfStray(from, '()')?.line ?? from;
  let rest = /^(?:[^(;'":]|::)*(\(.*)/.exec(source.at(line).code)?.[1];
  if (line < highest || rest === undefined || source.at(line).isDirective) return false;
  for (let isFirst = rest === '('; !/[;'"]/.test(rest) && rest !== ''; isFirst = false) {
    if (rest.endsWith(')')) return !source.at(from - 1).isContinued;
    do line++;
    while (source.at(line).isDirective);
    const next = source.at(line).code;
    if (line >= source.buffer.lineCount || !(isFirst || rest.endsWith(',') || /^[,)]/.test(next))) return false;
    rest = next;
  }
  return false;
}

function declarationStart(source: Source, from: number): number {
  let line = from;
  const endsOther = ({ text, code, isDirective }: ReturnType<Source['at']>): boolean =>
    isDirective || /^[ \t]*$/.test(text) || /[{}]|;$/.test(code);
  while (line > 1 && !endsOther(source.at(line - 1))) line--;
  return line;
}

/**
 * When the line ends within the list after `class A :` or `A::A() :`, the column of the first item to line up with,
 * or 0 for none. Otherwise undefined.
 */
function baseListColumn(source: Source, last: number): number | undefined {
  let after: 'class' | 'parameters' | undefined;
  let col: number | undefined;
  for (let line = declarationStart(source, last); line <= last && !source.at(line).isCase; line++) {
    for (const { 0: token, index } of source.at(line).masked.matchAll(/"_*"|::|\w+|[^ \t]/g)) {
      if (token === '?') return undefined;
      if (token === 'class' || token === 'struct') after = 'class';
      else if (token === ':' && after) [col, after] = [0, undefined];
      else if (token === ')') after = 'parameters';
      else if (/^[{};]/.test(token)) col = after = undefined;
      else if (token === '::' || /^\w/.test(token)) {
        if (after === 'parameters' && (token === '::' || !col)) after = undefined;
        if (col === 0 && token !== '::') col = index;
      } else if (token !== ':' && token[0] !== '"') after = undefined;
    }
  }
  return col !== undefined && source.at(last).code.endsWith(',') ? 0 : col;
}

/** The indent below a line of such a list; undefined when the line is in none. */
export function baseListIndent(source: Source, line: number): number | undefined {
  const { baseClass } = source.style;
  const col = baseClass === 0 ? undefined : baseListColumn(source, line);
  if (col === undefined) return undefined;
  if (col > 0) return Math.max(baseClass, source.columnOf({ line, col }));
  const start = source.partnerOfStray(line, '()')?.line ?? line;
  return Math.max(baseClass, source.indent(start) + (source.at(line).code.endsWith(',') ? 0 : baseClass));
}

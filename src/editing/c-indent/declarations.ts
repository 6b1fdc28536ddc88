// What 'cindent' knows of declarations: the heads of functions, lists of names, and lists of base classes.
import type { Bytes } from '../../base/bytes.ts';
import type { Line } from '../../text/position.ts';
import { isBlankLine } from '../indent.ts';
import { CodeLine, type CSource } from './code-line.ts';

const MOST_HEAD_LINES = 200;
const UP_TO_PARAMETERS = /^(?:[^(;'":]|::)*\(/;
const TYPE_NAME =
  /^(?=((?:static[ \t]+)?(?:(?:struct|enum)[ \t]+|(?:un)?signed[ \t]+(?=(?:int|long|short|char)[ \t]))?))\1\w+[ \t]+/;
const UP_TO_VALUE = /^[^=;{}"']*=[ \t]*(?=[^ \t])"?/;
const STARTS_LIST =
  /^(?:typedef[ \t]+)?(?:(?:static|public|protected|private)[ \t]+)*enum\b|(?:=|\breturn\b)[ \t&]*(?:\([^=]*\))?[ \t{]*$/;

/** Whether `first` starts a name with a list of parameters that nothing follows. The list breaks only at its commas. */
export function startsFunctionHead(source: CSource, first: CodeLine): boolean {
  const { buffer } = source;
  const name = first.isDirective ? undefined : UP_TO_PARAMETERS.exec(first.code)?.[0];
  if (name === undefined || buffer.line(first.line - 1).endsWith('\\')) return false;
  let [rest, { open }] = [first.code.slice(name.length), first];
  const end = Math.min(buffer.lineCount, first.line + MOST_HEAD_LINES);
  for (let line: Line = first.line + 1; !/[;'"]/.test(rest); line++) {
    if (rest.endsWith(')') || line > end) return rest.endsWith(')');
    const next = new CodeLine(source, line, buffer.line(line), { open });
    if (next.isDirective) continue;
    if (rest !== '' && !rest.endsWith(',') && !/^[,)]/.test(next.code)) return false;
    [rest, open] = [next.code || ',', next.open];
  }
  return false;
}

/** In `int a,` the column of `a`. */
export const firstNameColumn = (line: CodeLine): number | undefined => line.columnAfter(TYPE_NAME);

/** In `s = "a\` the column of `a`. */
export const valueColumn = (line: CodeLine): number | undefined => line.columnAfter(UP_TO_VALUE);

/** The line which suggests that the next brace opens an enum or an initializer: this one, or that from `before`. */
export function listHint(line: CodeLine, before: Line | undefined): Line | undefined {
  if (line.lastChar === ';') return undefined;
  return line.lastChar === ',' || STARTS_LIST.test(line.code) ? line.line : before;
}

/** How far a statement has come towards a list of base classes, or of the initializers of a constructor. */
export interface Heritage {
  /** What a colon would follow. After a `?`, no colon starts such a list. */
  readonly seen: 'class' | 'parameters' | 'question' | undefined;
  readonly isList: boolean;
  /** The byte column of the list's first name, in whichever line that is. */
  readonly column: number | undefined;
}

export const NO_HERITAGE: Heritage = { seen: undefined, isList: false, column: undefined };
const WORDS_AND_SIGNS = /::|\w+|[^ \t"]/g;

function seenAfter(token: Bytes, { seen, column }: Heritage): Heritage['seen'] {
  if (token === '?' || seen === 'question') return 'question';
  if (token === 'class' || token === 'struct') return 'class';
  if (token === ')') return 'parameters';
  if (token === '::') return seen === 'class' ? seen : undefined;
  return /\w/.test(token) && (seen === 'class' || column !== undefined) ? seen : undefined;
}

export function heritageAfter(line: CodeLine, before: Heritage): Heritage {
  if (';{}'.includes(line.lastChar)) return NO_HERITAGE;
  const code = line.label === 'case' ? line.body : line.code;
  if (before.seen === undefined && !before.isList && !/[:?]|\b(?:class|struct)\b|\)$/.test(code)) return before;
  let state = before;
  for (const { 0: token, index } of code.matchAll(WORDS_AND_SIGNS)) {
    const { seen, isList, column } = state;
    if (seen === 'question') return state;
    if (';{}'.includes(token)) state = NO_HERITAGE;
    else if (token === ':' && seen) state = { seen: undefined, isList: true, column: undefined };
    else {
      const isFirstName = isList && column === undefined && /\w/.test(token);
      const at = isFirstName ? line.masked.length - code.length + index : column;
      state = { seen: seenAfter(token, state), isList: isList && token !== '?', column: at };
    }
  }
  return state;
}

/** What the lines of a comment leave, from the one after `opener` to `last`, when they are read as code. */
export function heritageInComment(source: CSource, opener: Line, last: Line): Heritage {
  let state = NO_HERITAGE;
  for (let number = opener + 1; number <= last; number++) {
    const line = new CodeLine(source, number, source.buffer.line(number));
    if (line.isDirective || isBlankLine(line.text)) state = NO_HERITAGE;
    else if (line.code !== '') state = heritageAfter(line, state);
  }
  return state;
}

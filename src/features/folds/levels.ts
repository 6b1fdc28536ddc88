// What each 'foldmethod' says of a line.
import { indentWidth, shiftWidth } from '../../editing/indent.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Window } from '../../editor/window.ts';
import { type Bytes, skipBlanks } from '../../base/bytes.ts';
import { evaluateForFold } from './evaluate.ts';

export interface LineLevel {
  /** -1 takes the lower of the levels around the line. */
  readonly level: number;
  /** How many of its folds start here even if the line above is as deep. */
  readonly starts: number;
  /** The level that the next line sets out from. */
  readonly next: number;
  /** How many folds may go on below the line. */
  readonly survivors: number;
}

/** `carried` is the `next` of the line above. */
export type LevelSource = (line: number, carried: number) => LineLevel;

/** A method that another feature works out. */
export interface OutsideMethod {
  /** How many folds hold a line. */
  levelOf(window: Window, line: number): number;
  /** Gives another value whenever the levels have changed for another reason than an edit. */
  version?(window: Window): unknown;
  /** The windows and lines in which a fold is to open and close along with this one. */
  counterparts?(window: Window, line: number): (readonly [Window, number])[];
}

export class OutsideMethods {
  readonly byName = new Map<string, OutsideMethod>();
}

const plain = (level: number, next = level, starts = 0): LineLevel => ({ level, starts, next, survivors: Infinity });

export const markersOf = ({ options }: Window): Bytes[] => options.foldmarker.split(/,(.*)/s, 2);

function byIndent({ buffer, options }: Window): LevelSource {
  const width = shiftWidth(buffer);
  return (line) => {
    const text = buffer.line(line);
    const first = text.charAt(skipBlanks(text));
    if (first === '' || options.foldignore.includes(first)) return plain(-1);
    return plain(Math.max(0, Math.min(Math.floor(indentWidth(text, buffer.tabStops) / width), options.foldnestmax)));
  };
}

function byMarkers(window: Window): LevelSource {
  const [open, close] = markersOf(window);
  const markers = new RegExp(`(?:(${quoted(open)})|${quoted(close)})(\\d*)`, 'g');
  return (line, carried) => {
    const text = window.buffer.line(line);
    let [level, next, starts] = [carried, carried, 0];
    if (!text.includes(open) && !text.includes(close)) return plain(carried);
    for (const [, opens, digits] of text.matchAll(markers)) {
      const number = Math.min(Number(digits), MAX_LEVEL);
      if (digits === '') [level, next, starts] = opens ? [level + 1, next + 1, starts + 1] : [level, next - 1, starts];
      else if (number > 0 && opens) [level, next, starts] = [number, number, Math.max(1, number - carried)];
      else if (number > 0) [level, next] = [number, Math.min(number - 1, carried)];
    }
    return plain(level, Math.max(0, next), starts);
  };
}

/** A deeper level is taken as this one, as each level costs a fold. */
const MAX_LEVEL = 1000;

const quoted = (text: Bytes): string => text.replace(/[^\w\x80-\xff]/g, '\\$&');

/** What a result of 'foldexpr', such as `2`, `>1`, `a1` or `=`, means after a line of the level `carried`. */
export function levelOfResult(result: Bytes, carried: number): LineLevel {
  const kind = /^[^\d-]/.test(result) ? result[0] : '';
  const number = Math.min(parseInt(result.slice(kind.length), 10) || 0, MAX_LEVEL);
  const lower = Math.max(0, carried - number);
  if (kind === '=') return plain(carried);
  if (kind === 'a') return plain(carried + number, carried + number, number);
  if (kind === 's') return { ...plain(carried, lower), survivors: lower };
  if (kind === '>') return plain(number, number, 1);
  if (kind === '<') return { ...plain(carried, Math.max(0, number - 1)), survivors: Math.max(0, number - 1) };
  return number < 0 ? plain(-1, carried) : plain(number);
}

export function expressionResult(window: Window, line: number): Bytes {
  window.editor.vimVariables.set('lnum', line);
  return evaluateForFold(window, 'foldexpr') ?? '0';
}

export const outsideMethod = (editor: Editor, name: string): OutsideMethod | undefined =>
  editor.state.get(OutsideMethods).byName.get(name);

function byOutsideMethod(window: Window, method: OutsideMethod | undefined): LevelSource {
  const { buffer, options } = window;
  const levelOf = (line: number): number => (line > buffer.lineCount ? 0 : (method?.levelOf(window, line) ?? 0));
  if (options.foldmethod !== 'syntax') return (line) => plain(levelOf(line));
  // A region that starts in a line shows only in the level at the start of the next one.
  return (line) => {
    const [level, below] = [line, line + 1].map((each) => Math.min(levelOf(each), options.foldnestmax));
    return plain(Math.max(level, below), below, Math.max(0, below - level));
  };
}

/** For any method but "manual" and "expr". */
export function levelSource(window: Window): LevelSource {
  const { foldmethod } = window.options;
  if (foldmethod === 'indent') return byIndent(window);
  return foldmethod === 'marker'
    ? byMarkers(window)
    : byOutsideMethod(window, outsideMethod(window.editor, foldmethod));
}

// What each 'foldmethod' says of a line: a function of its text, and of one number that the line above hands down.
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
  /** `levelOf` counts at the start of a line, so a fold that opens in a line shows only in the next. */
  readonly countsAtStart?: boolean;
  /** False while an edit above a line may still bear on the levels from there on. */
  isSettled?(window: Window, line: number): boolean;
  /** Gives another value whenever the levels have changed for another reason than an edit. */
  version?(window: Window): unknown;
  /** The windows and lines in which a fold is to open and close along with this one. */
  counterparts?(window: Window, line: number): (readonly [Window, number])[];
}

export class OutsideMethods {
  readonly byName = new Map<string, OutsideMethod>();
}

/** A deeper level is taken as this one, as each level costs a fold. */
export const MAX_FOLD_LEVEL = 1000;

const staying = (level: number, starts = 0): LineLevel => ({ level, starts, next: level, survivors: Infinity });

const UNDEFINED: LineLevel = { level: -1, starts: 0, next: -1, survivors: Infinity };

export const markersOf = ({ options }: Window): Bytes[] => options.foldmarker.split(/,(.*)/s, 2);

const nestingLimit = ({ options }: Window): number => Math.max(0, options.foldnestmax);

function byIndent(window: Window): LevelSource {
  const { buffer, options } = window;
  return (line) => {
    const text = buffer.line(line);
    // An empty string is in any 'foldignore'.
    if (options.foldignore.includes(text.charAt(skipBlanks(text)))) return UNDEFINED;
    return staying(Math.min(Math.floor(indentWidth(text, buffer.tabStops) / shiftWidth(buffer)), nestingLimit(window)));
  };
}

/** A bare marker counts up or down. One with a number overrules those before it in the line. */
function byMarkers(window: Window): LevelSource {
  const [open, close] = markersOf(window).map((marker) => marker.replace(/\W/g, '\\$&'));
  const marker = new RegExp(`(?:(${open})|${close})(?=(\\d*))`, 'g');
  return (line, carried) => {
    const text = window.buffer.line(line);
    let [level, next, starts] = [carried, carried, 0];
    for (let found = marker.exec(text); found; found = marker.exec(text)) {
      const [, opens, digits] = found;
      const number = Math.min(Number(digits), MAX_FOLD_LEVEL);
      if (digits === '') [level, next, starts] = opens ? [level + 1, next + 1, starts + 1] : [level, next - 1, starts];
      else if (number > 0 && opens) [level, next, starts] = [number, number, Math.max(1, number - carried)];
      else if (number > 0) [level, next] = [number, Math.min(number - 1, carried)];
    }
    return { level: Math.min(level, MAX_FOLD_LEVEL), starts, next: Math.max(0, next), survivors: Infinity };
  };
}

const ending = (level: number, next: number): LineLevel => ({ level, starts: 0, next, survivors: next });

/** What a result of 'foldexpr', such as `2`, `>1`, `a1` or `=`, means after a line of the level `carried`. */
export function levelOfResult(result: Bytes, carried: number): LineLevel {
  const sign = /^[-\d]/.test(result) ? '' : result.charAt(0);
  const number = Math.min(parseInt(result.slice(sign.length), 10) || 0, MAX_FOLD_LEVEL);
  if (sign === '=') return staying(carried);
  if (number < 0) return UNDEFINED;
  if (sign === 'a') return staying(Math.min(carried + number, MAX_FOLD_LEVEL), number);
  if (sign === 's') return ending(carried, Math.max(0, carried - number));
  if (sign === '<') return ending(carried, Math.max(0, Math.min(carried, number - 1)));
  return staying(number, sign === '>' ? 1 : 0);
}

export function expressionResult(window: Window, line: number): Bytes {
  window.editor.vimVariables.set('lnum', line);
  return evaluateForFold(window, 'foldexpr') ?? '0';
}

export const outsideMethod = (editor: Editor, name: string): OutsideMethod | undefined =>
  editor.state.get(OutsideMethods).byName.get(name);

function byOutsideMethod(window: Window, method: OutsideMethod | undefined): LevelSource {
  if (!method?.countsAtStart) return (line) => staying(method?.levelOf(window, line) ?? 0);
  const levelAt = (line: number): number => Math.min(method.levelOf(window, line), nestingLimit(window));
  return (line) => {
    const own = levelAt(line);
    const opened = line < window.buffer.lineCount ? Math.max(0, levelAt(line + 1) - own) : 0;
    return staying(own + opened, opened);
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

// Which `if` an `else` belongs to, and which `do` a `while`.
import type { Source } from './source.ts';

const WHILE = /^(?:\}[ \t]*)?while\b/;
const LONGEST_CONDITION = 20;

/** The line starts with the `while (…);` that ends a loop. */
export function startsLoopEnd(source: Source, from: number): boolean {
  if (!WHILE.test(source.at(from).code)) return false;
  for (let line = from, depth = 0; line < from + LONGEST_CONDITION; line++) {
    const { code } = source.at(line);
    for (const { 0: bracket, index } of code.matchAll(/[()]/g)) {
      if ((depth += bracket === '(' ? 1 : -1) === 0) return /^\)[ \t]*;/.test(code.slice(index));
    }
  }
  return false;
}

/** When the line ends with such a `while (…);`, the line in which that starts. */
export function loopEndStart(source: Source, line: number): number | undefined {
  const col = source.at(line).masked.search(/\)[ \t]*;[ \t]*$/);
  const start = col < 0 ? undefined : source.opener({ line, col }, '()')?.line;
  return start !== undefined && WHILE.test(source.at(start).code) ? start : undefined;
}

/** The line of the `if` or `do` for the `else` or `while` in line `from`, in the block that opens in line `top`. */
export function findPartner(source: Source, from: number, wanted: 'if' | 'do', top: number): number | undefined {
  let [elses, whiles] = wanted === 'if' ? [1, 0] : [0, 1];
  for (let line = from - 1; line > top; line--) {
    const here = source.at(line);
    const [isIf, isDo] = [here.startsWithWord('if'), here.startsWithWord('do')];
    if (!isIf && !isDo && !here.isElse && !startsLoopEnd(source, line)) continue;
    const block = source.opener({ line, col: 0 }, '{}')?.line ?? 0;
    if (block < top) break;
    if (block > top) continue;
    if (here.isElse) elses += /^else[ \t]+if\b/.test(here.code) ? 0 : 1;
    else if (!isIf) whiles += isDo ? -1 : 1;
    else if (--elses === 0 && wanted === 'if') whiles = 0;
    if ((isIf || isDo) && elses <= 0 && whiles <= 0) return line;
  }
  return undefined;
}

// `g~`, `gu`, `gU`, `g?` and `~`.
import { noteChange } from '../editor/marks/jumps.ts';
import { setChangeMarks } from '../editor/marks/marks.ts';
import type { Window } from '../editor/window.ts';
import type { Bytes } from '../base/bytes.ts';
import { toLower, toUpper } from '../base/case.ts';
import { clusterLength } from '../base/utf8.ts';
import { innerBytes, rewriteLines } from './block.ts';
import { charExtent, lineCountOf, type Region } from './region.ts';
import { reportLines } from './report.ts';

export type Recasing = (text: Bytes) => Bytes;

const SHARP_S = '\xc3\x9f';
const CAPITAL_SHARP_S = '\xe1\xba\x9e';

export const lowerCase: Recasing = toLower;

export const upperCase: Recasing = (text) => toUpper(text).replaceAll(SHARP_S, CAPITAL_SHARP_S);

export const rot13: Recasing = (text) =>
  text.replace(/[a-zA-Z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)));

export function recaseRegion(window: Window, region: Region, recase: Recasing): void {
  const { buffer, editor } = window;
  const [start, end] = charExtent(window, region);
  const bytesOf = (text: Bytes, line: number): { from: number; to: number } => {
    if (region.block) return innerBytes(window, line, region.block);
    // Where an empty motion in the first column has put the end before the line, Vim takes all of the line.
    const to = line === end.line ? end.col + clusterLength(text, end.col) : text.length;
    return { from: line === start.line ? start.col : 0, to: line > Math.max(start.line, end.line) ? 0 : to };
  };
  const rewrite = (text: Bytes, line: number): Bytes => {
    const { from, to } = bytesOf(text, line);
    return to > from ? text.slice(0, from) + recase(text.slice(from, to)) + text.slice(to) : text;
  };
  if (rewriteLines(window, start.line, region.end.line, rewrite, false) && !region.block) noteChange(buffer, start);
  setChangeMarks(buffer, start, end);
  reportLines(editor, lineCountOf(region), 'changed');
}

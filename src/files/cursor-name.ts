// The file name in the text at the cursor. Each byte of the line is marked as one that a name may hold or not, and the
// name is the run of marked bytes at the cursor. A URL goes on over a few more.
import type { Bytes } from '../base/bytes.ts';
import { isFileNameCode } from '../base/char-set.ts';
import { codeAt, splitClusters } from '../base/utf8.ts';
import type { Editor } from '../editor/editor.ts';
import { charSetOf } from '../editor/options/derived.ts';

/** A line with "n" for each byte of an 'isfname' char, ":" for the colon after a URL's scheme, and " " for the rest. */
function maskOf({ options }: Editor, line: Bytes): string {
  const members = charSetOf(options.isfname);
  const marks = splitClusters(line).map((char) =>
    (isFileNameCode(codeAt(char, 0), members) ? 'n' : ' ').repeat(char.length),
  );
  const mask = [...marks.join('')];
  for (const { index } of line.matchAll(/:(?:\/\/|\\\\)/g)) if (mask[index] === ' ') mask[index] = ':';
  return mask.join('');
}

/** The name at or after `col`, with the offset after it. */
export function fileNameAt(editor: Editor, line: Bytes, col: number): { name: Bytes; end: number } | undefined {
  const mask = maskOf(editor, line);
  const first = mask.indexOf('n', col);
  if (first < 0) return undefined;
  const start = mask.lastIndexOf(' ', first) + 1;
  const extras = /^[a-zA-Z]*:(?:\/\/|\\\\)/.test(line.slice(start)) ? ':?&=' : '';
  let end = start;
  while (end < line.length && (mask[end] !== ' ' || extras.includes(line[end]) || line.startsWith('\\ ', end))) {
    end += line.startsWith('\\ ', end) ? 2 : 1;
  }
  // The punctuation of a sentence is no part of the name, but ".." is.
  const name = line.slice(start, end).replace(/(?<=[^][^.])[.,:;!]$/, '');
  return { name, end: start + name.length };
}

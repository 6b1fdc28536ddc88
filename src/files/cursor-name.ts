// The file name in the text at the cursor: a run of 'isfname' chars, with a few more once it has turned out to be a URL.
import type { Bytes } from '../base/bytes.ts';
import { isFileNameCode } from '../base/char-set.ts';
import { clusterLength, codeAt, previousCluster } from '../base/utf8.ts';
import type { Editor } from '../editor/editor.ts';
import { charSetOf } from '../editor/options/derived.ts';

interface NameInLine {
  readonly name: Bytes;
  /** The offset after it. */
  readonly end: number;
}

/** The run of 'isfname' chars at or after `col`, or a URL; undefined without one. */
export function fileNameAt(editor: Editor, line: Bytes, col: number): NameInLine | undefined {
  const nameChars = charSetOf(editor.options.isfname);
  const isNameChar = (at: number): boolean => at < line.length && isFileNameCode(codeAt(line, at), nameChars);
  const endsScheme = (at: number): boolean => line.startsWith('://', at) || line.startsWith(':\\\\', at);
  let start = col;
  while (start < line.length && !isNameChar(start)) start += clusterLength(line, start);
  if (start >= line.length) return undefined;
  while (start > 0 && (isNameChar(previousCluster(line, start)) || endsScheme(start - 1)))
    start = previousCluster(line, start);
  const scheme = /^[a-zA-Z]*/.exec(line.slice(start))?.[0] ?? '';
  const isUrl = endsScheme(start + scheme.length);
  let end = start;
  for (;;) {
    if (line.startsWith('\\ ', end)) end += 2;
    else if (isNameChar(end) || endsScheme(end) || (isUrl && /[:?&=]/.test(line.charAt(end))))
      end += clusterLength(line, end);
    else break;
  }
  // The punctuation of a sentence is no part of the name, but ".." is.
  if (end - start > 2 && /[^.][.,:;!]/.test(line.slice(end - 2, end))) end--;
  return { name: line.slice(start, end), end };
}

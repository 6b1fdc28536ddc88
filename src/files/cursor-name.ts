// The file name in the text at the cursor.
import type { Bytes } from '../base/bytes.ts';
import { isFileNameCode } from '../base/char-set.ts';
import { charLength, codeAt, previousCluster } from '../base/utf8.ts';
import type { Editor } from '../editor/editor.ts';
import { charSetOf } from '../editor/options/derived.ts';

interface NameInLine {
  readonly name: Bytes;
  /** The offset after it. */
  readonly end: number;
}

/** The run of 'isfname' chars at or after `col`, or a URL; undefined without one. */
export function fileNameAt(editor: Editor, line: Bytes, col: number): NameInLine | undefined {
  const chars = charSetOf(editor.options.isfname);
  const isNameAt = (at: number): boolean => at < line.length && isFileNameCode(codeAt(line, at), chars);
  const isSchemeEnd = (at: number): boolean => line.startsWith('://', at) || line.startsWith(':\\\\', at);
  let start = col;
  while (start < line.length && !isNameAt(start)) start += charLength(line, start);
  if (start >= line.length) return undefined;
  while (start > 0 && (isNameAt(previousCluster(line, start)) || isSchemeEnd(start - 1))) {
    start = previousCluster(line, start);
  }
  let end = start;
  for (let isUrl = false; ; end += charLength(line, end)) {
    isUrl ||= isSchemeEnd(end) && /^[a-z]*$/i.test(line.slice(start, end));
    if (line.startsWith('\\ ', end)) end++;
    else if (!isNameAt(end) && !isSchemeEnd(end) && !(isUrl && /[:?&=]/.test(line[end] ?? ''))) break;
  }
  // Punctuation at the end belongs to the sentence, but `..` is a name.
  if (end - start > 2 && '.,:;!'.includes(line[end - 1]) && line[end - 2] !== '.') end--;
  return { name: line.slice(start, end), end };
}

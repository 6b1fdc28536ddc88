// Walking through the lines of a buffer and of the files that it includes, by 'include' and 'define'.
import type { Editor } from '../../editor/editor.ts';
import { fileNameAt } from '../../files/cursor-name.ts';
import { fullPath } from '../../editor/files/paths.ts';
import { readLines } from '../../files/text-file.ts';
import { patternFor } from '../../editor/patterns.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import type { LineSource } from '../../text/piece-table.ts';
import type { LineRange } from '../../text/position.ts';
import { findNamedFile, rewrittenName } from './go-to-file.ts';

/** The buffer, or an included file. */
export interface IncludedFile {
  readonly name: Bytes;
  readonly lines: LineSource;
  /** The file that includes it; undefined for the buffer. */
  readonly parent: IncludedFile | undefined;
}

interface Inclusion {
  /** With the quotes or angle brackets around it. */
  readonly written: Bytes;
  /** Undefined when it was not found. */
  readonly file: Bytes | undefined;
  readonly isRepeated: boolean;
}

export interface IncludedLine {
  readonly source: IncludedFile;
  readonly number: number;
  readonly text: Bytes;
  /** Set for a line that includes a file. */
  readonly inclusion: Inclusion | undefined;
}

const optionPattern = (editor: Editor, source: Bytes): Pattern | undefined =>
  source ? patternFor(editor, source, { magic: editor.options.magic }) : undefined;

/** Each included file comes once, right after the line that first names it. */
export function walkIncluded(editor: Editor, range: LineRange): Generator<IncludedLine> {
  const { buffer } = editor;
  const pattern = optionPattern(editor, buffer.options.include);
  const seen = new Set<string | undefined>();
  function inclusionIn(text: Bytes, { name }: IncludedFile): Inclusion | undefined {
    const match = pattern?.exec(text);
    if (!match) return undefined;
    const marked = { name: match.groups[0] ?? '', end: match.end };
    const found = buffer.options.include.includes('\\zs') ? marked : fileNameAt(editor, text, match.end);
    if (!found) return { written: text.slice(match.end), file: undefined, isRepeated: false };
    const start = found.end - found.name.length;
    const written = text.slice(
      start - Number(/["<]/.test(text.charAt(start - 1))),
      found.end + Number(/[">]/.test(text.charAt(found.end))),
    );
    const file = findNamedFile(editor, rewrittenName(editor, found.name), 1, fullPath(editor, name));
    const identity = file && editor.host.files.info(file)?.identity;
    const isRepeated = file !== undefined && seen.has(identity);
    seen.add(identity);
    return { written, file, isRepeated };
  }
  function* walk(source: IncludedFile, first: number, last: number): Generator<IncludedLine> {
    for (let number = first; number <= last; number++) {
      editor.checkInterrupt();
      const text = source.lines.line(number);
      const inclusion = inclusionIn(text, source);
      yield { source, number, text, inclusion };
      if (!inclusion?.file || inclusion.isRepeated || editor.host.files.info(inclusion.file)?.kind !== 'file') continue;
      const lines = readLines(editor, inclusion.file) ?? [];
      const included = { lineCount: lines.length, line: (line: number) => lines[line - 1] ?? '' };
      yield* walk({ name: inclusion.file, lines: included, parent: source }, 1, lines.length);
    }
  }
  return walk(
    { name: buffer.name, lines: buffer, parent: undefined },
    range.first,
    Math.min(range.last, buffer.lineCount),
  );
}

/** Where the name starts that a line defines; undefined when it is no definition. */
export function definedNameStart(editor: Editor, text: Bytes): number | undefined {
  let at = optionPattern(editor, editor.buffer.options.define)?.exec(text)?.end;
  while (at !== undefined && at < text.length && !isKeywordAt(text, at, editor.buffer.keywords)) at++;
  return at;
}

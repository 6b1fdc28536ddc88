import type { Editor } from '../editor/editor.ts';
import { patternFor } from '../editor/patterns.ts';
import { Subject } from '../pattern/subject.ts';
import { type Bytes, MAX_STRING_BYTES } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { clusterLength } from '../base/utf8.ts';
import { type Replacer, stringReplacer } from './substitute/replacer.ts';

/** What `substitute()` gives. With `all`, every match is replaced. */
export function substituteString(
  editor: Editor,
  text: Bytes,
  source: Bytes,
  replacement: Bytes | Replacer,
  all: boolean,
): Bytes {
  const pattern = patternFor(editor, source, { ignoreCase: editor.options.ignorecase });
  const subject = new Subject(text);
  let match = pattern.find(subject, 0);
  if (!match) return text;
  const replacer = typeof replacement === 'string' ? stringReplacer(editor, replacement) : replacement;
  let result = '';
  let copied = 0;
  for (let lastEmpty = -1, from = 0; match; match = pattern.find(subject, from)) {
    if (match.start === match.end && match.start === lastEmpty) {
      if (from === text.length) break;
      from += clusterLength(text, from);
      continue;
    }
    if (match.start === match.end) lastEmpty = match.start;
    result += text.slice(copied, match.start) + replacer.expand(match.groups);
    if (result.length > MAX_STRING_BYTES) fail(E.resultingTextTooLong);
    from = copied = match.end;
    if (!all || copied === text.length) break;
    editor.checkInterrupt();
  }
  return result + text.slice(copied);
}

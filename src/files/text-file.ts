// Reading the files of scripts, tags and the like, which get no buffer.
import { type Bytes, toBuffer } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { codecFor, encodingByBom } from './encodings.ts';
import { readBytes } from './whole-file.ts';

/**
 * The lines of a script, a tags file or an error file; undefined when it cannot be read. One that was saved with a byte
 * order mark or DOS line ends reads like a clean one.
 */
export function readLines(editor: Editor, path: Bytes): Bytes[] | undefined {
  const text = readText(editor, path);
  if (text === undefined) return undefined;
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

/** Like `readLines`, in one string. A CR at the end of only some lines is meant, as in a mapping. */
export function readText(editor: Editor, path: Bytes): Bytes | undefined {
  const raw = readBytes(editor, path);
  if (raw === undefined) return undefined;
  const encoding = encodingByBom(raw);
  const codec = encoding ? codecFor(editor, encoding) : undefined;
  const body = raw.slice(codec?.bom.length);
  const text = codec?.decode(toBuffer(body)) ?? body;
  return text[text.indexOf('\n') - 1] === '\r' ? text.replace(/\r\n/g, '\n') : text;
}

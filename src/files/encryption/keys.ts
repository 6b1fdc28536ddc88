// Asking for a key, and reading and writing a file with it.
import type { Bytes } from '../../base/bytes.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { setOption } from '../../editor/options/set.ts';
import { type ByteSource, firstBytes, readerAt, readRest, sourceOfBuffer } from '../byte-source.ts';
import type { ByteSink } from '../encode.ts';
import { type Method, METHODS, transform } from './ciphers.ts';
import { asBuffer, cryptoOf } from './record-cipher.ts';
import { E } from '../../base/errors.ts';

const SIGNATURE_BYTES = 12;

export class Secrets {
  /** Some secret text was edited, so registers and history may hold parts of it. */
  wereSeen = false;
}

export const KEY_PROMPT = 'Enter encryption key: ';

export const askPassword = (editor: Editor): Bytes => editor.services.keys.askSecret(KEY_PROMPT);

const methodOf = ({ options }: TextBuffer): Method =>
  METHODS.find(({ name }) => name === options.cryptmethod) ?? METHODS[2];

const tagOf = ({ name }: Method): Bytes => (name === 'zip' ? '[crypted]' : `[${name}]`);

/** What the message says of a buffer's encryption. */
export const cipherTag = (buffer: TextBuffer): Bytes => (buffer.options.key ? tagOf(methodOf(buffer)) : '');

/**
 * The plain bytes of an encrypted file, with its tag for the message; undefined for another file, or when no key is
 * given. With `keepsKey` the current buffer will be written with the same key and method.
 */
export function decrypt(
  editor: Editor,
  source: ByteSource,
  name: Bytes,
  keepsKey: boolean,
): [ByteSource, Bytes] | undefined {
  const signature = firstBytes(source, SIGNATURE_BYTES);
  if (!/^VimCrypt~\d\d!$/.test(signature)) return undefined;
  const method = METHODS.find((each) => each.signature === signature);
  if (!method) editor.error(E.fileEncryptedWithUnknownMethod);
  // What is too short to be encrypted text is taken as it is.
  if (!method || firstBytes(source, SIGNATURE_BYTES + method.randomBytes).length < SIGNATURE_BYTES + method.randomBytes)
    return undefined;
  if (editor.buffer.options.key === '') editor.messages.show(`Need encryption key for "${name}"`);
  const key = editor.buffer.options.key || askPassword(editor);
  if (key === '') return undefined;
  editor.state.get(Secrets).wereSeen = true;
  if (keepsKey) {
    setOption(editor, 'cryptmethod', method.name, 'local');
    setOption(editor, 'key', key, 'local');
  }
  const bytes = readRest(editor, readerAt(source, SIGNATURE_BYTES));

  const stream = method.start(editor, key, bytes.subarray(0, method.randomBytes));
  return [sourceOfBuffer(transform(stream, bytes.subarray(method.randomBytes), 'decrypt')), tagOf(method)];
}

/** Starts an encrypted file in `sink` if the buffer has a key, and gives the sink for its text. */
export function encrypting(buffer: TextBuffer, sink: ByteSink): ByteSink {
  const { editor, options } = buffer;
  if (options.key === '') return sink;
  const method = methodOf(buffer);
  const random = cryptoOf(editor).randomBytes(method.randomBytes);
  const stream = method.start(editor, options.key, random);
  sink(method.signature);
  sink(random);
  return (data) => sink(transform(stream, asBuffer(data), 'encrypt'));
}

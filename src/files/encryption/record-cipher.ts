// Encrypting the records of tvim's own files about an encrypted file, with AES-256-GCM under a key from scrypt.
import type * as Crypto from 'node:crypto';
import { type Bytes, fromBuffer, toBuffer } from '../../base/bytes.ts';
import type { Editor } from '../../editor/editor.ts';
import { sourceOfBuffer } from '../byte-source.ts';
import type { ByteSink } from '../encode.ts';
import { parseRecords, type StoredRecord, writeRecord } from '../records.ts';

const CIPHER = 'aes-256-gcm';
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

export const cryptoOf = (editor: Editor): typeof Crypto => editor.host.library<typeof Crypto>('node:crypto');

export class RecordCipher {
  /** In hex; it is stored in the clear. */
  readonly salt: Bytes;
  private readonly key: Buffer;

  constructor(
    private readonly editor: Editor,
    password: Bytes,
    salt?: Bytes,
  ) {
    const { randomBytes, scryptSync } = cryptoOf(editor);
    this.salt = salt ?? randomBytes(16).toString('hex');
    this.key = scryptSync(toBuffer(password), this.salt, 32);
  }

  /** Writes a record whose body is the given record, encrypted. */
  write(sink: ByteSink, head: object, body?: readonly Bytes[]): void {
    const { createCipheriv, randomBytes } = cryptoOf(this.editor);
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.key, nonce);
    const parts: Buffer[] = [nonce];
    writeRecord(this.editor, (data) => parts.push(cipher.update(asBuffer(data))), head, body);
    writeRecord(this.editor, sink, {}, [...parts, cipher.final(), cipher.getAuthTag()].map(fromBuffer));
  }

  /** Undefined when the password is wrong. */
  open({ body }: StoredRecord): StoredRecord | undefined {
    try {
      const decipher = cryptoOf(this.editor).createDecipheriv(CIPHER, this.key, body.subarray(0, NONCE_BYTES));
      decipher.setAuthTag(body.subarray(-TAG_BYTES));
      const plain = Buffer.concat([decipher.update(body.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
      return parseRecords(this.editor, sourceOfBuffer(plain), 0, plain.length).records[0];
    } catch {
      return undefined;
    }
  }

  openAll(records: readonly StoredRecord[]): StoredRecord[] | undefined {
    const opened = records.map((record) => this.open(record));
    return opened.every((record) => record !== undefined) ? opened : undefined;
  }
}

export const asBuffer = (data: Bytes | Buffer): Buffer => (typeof data === 'string' ? toBuffer(data) : data);

export function writeMaybeSealed(
  editor: Editor,
  seal: RecordCipher | undefined,
  sink: ByteSink,
  head: object,
  body?: readonly Bytes[],
): void {
  if (seal) seal.write(sink, head, body);
  else writeRecord(editor, sink, head, body);
}

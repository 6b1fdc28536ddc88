import type * as Crypto from 'node:crypto';
import type { Editor } from '../../editor/editor.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { toText } from '../../vimscript/convert.ts';
import { Blob } from '../../vimscript/values.ts';

export const SHA256: Builtin<Editor> = {
  name: 'sha256',
  signature: '(string: string|blob): string',
  help: 'the SHA-256 checksum of a String or Blob, in hex',
  onError: '',
  run: ([text], { host }) =>
    host
      .library<typeof Crypto>('node:crypto')
      .createHash('sha256')
      .update(text instanceof Blob ? text.bytes : toText(text), 'latin1')
      .digest('hex'),
};

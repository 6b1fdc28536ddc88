// Files whose bytes are packed, as by compression: what a part can supply to have them read and written as their text.
import type { Bytes } from '../base/bytes.ts';
import { Providers } from '../base/providers.ts';
import type { TextBuffer } from '../editor/buffer.ts';
import type { ByteSource } from './byte-source.ts';
import type { ByteSink } from './encode.ts';
import type { FileCommand } from './file-options.ts';
import type { Producer } from './replace-file.ts';

export interface Packing {
  /** For the file's message. */
  readonly name: Bytes;
  pack(produce: Producer, sink: ByteSink, appends: boolean): void;
}

export interface Unpacked {
  readonly bytes: Buffer;
  readonly packing?: Packing;
  /** Why the bytes are only the start, or none, in words that follow the file's name. */
  readonly problem?: Bytes;
}

interface Packer {
  /** Undefined for a file that is none of its own. */
  unpack(name: Bytes, source: ByteSource): Unpacked | undefined;
  packingFor(path: Bytes, appends: boolean): Packing | undefined;
}

export class Packers {
  readonly ofFiles = new Providers<Packer>();
  /** Each may fill a buffer whose name is that of an archive or of something in one, and says whether it did. */
  readonly ofArchives = new Providers<(buffer: TextBuffer, command: FileCommand) => boolean>();
}

/** How a buffer's file was when it was read or written, which counts for more than its name. */
export class OwnPacking {
  path: Bytes = '';
  packing: Packing | undefined = undefined;
}

export function packingOf(buffer: TextBuffer, path: Bytes, appends: boolean): Packing | undefined {
  const own = buffer.state.peek(OwnPacking);
  if (own?.path === path) return own.packing;
  return buffer.editor.state.get(Packers).ofFiles.ask((packer) => packer.packingFor(path, appends));
}

// A Hunspell dictionary, judged by Hunspell itself, built for WebAssembly.
import { type Bytes, fromBuffer, toBuffer } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Dictionary, Verdict } from './dictionary.ts';
import { wordForms } from './word-forms.ts';

/** Hunspell's C interface. Every number but a count is an address in `HEAPU8`. */
interface HunspellModule {
  /** Another array once the memory has grown. */
  readonly HEAPU8: Uint8Array;
  readonly FS: { writeFile(name: string, content: Uint8Array): void; unlink(name: string): void };
  _malloc(size: number): number;
  _free(address: number): void;
  _Hunspell_create(affixFile: number, wordFile: number): number;
  _Hunspell_spell(handle: number, word: number): number;
  _Hunspell_suggest(handle: number, result: number, word: number): number;
  _Hunspell_free_list(handle: number, result: number, count: number): void;
}

const ADDRESS_BYTES = 4;
/** Hunspell knows no longer word. */
const LONGEST_WORD = 300;

const startHunspell = ({ host }: Editor): HunspellModule => host.wasmLibrary('hunspell-wasm/wasm/hunspell');

/** The text has been converted, so a flag that was one byte may now be several. */
function declaringUtf8(affixes: Bytes): Bytes {
  const wasConverted = !/^SET[ \t]+UTF-?8/im.test(affixes);
  const flags = wasConverted && !/^FLAG[ \t]/m.test(affixes) ? 'FLAG UTF-8\n' : '';
  return `SET UTF-8\n${flags}${affixes.replace(/^SET[ \t].*/m, '')}\n`;
}

export class Hunspell implements Dictionary {
  private readonly module: HunspellModule;
  private readonly handle: number;
  private readonly affixes: Bytes;

  /** Both texts are in UTF-8, whatever the first one declares. */
  constructor(
    private readonly editor: Editor,
    affixes: Bytes,
    private readonly words: Bytes,
  ) {
    const module = (this.module = editor.state.once(startHunspell));
    this.affixes = declaringUtf8(affixes);
    module.FS.writeFile('aff', toBuffer(this.affixes));
    module.FS.writeFile('dic', toBuffer(`${words}\n`));
    try {
      this.handle = this.withText('aff', (aff) => this.withText('dic', (dic) => module._Hunspell_create(aff, dic)));
    } catch {
      fail(E.badDictionary);
    } finally {
      for (const name of ['aff', 'dic']) module.FS.unlink(name);
    }
  }

  judge(word: Bytes): Verdict | undefined {
    const isKnown =
      word.length <= LONGEST_WORD && this.withText(word, (at) => this.module._Hunspell_spell(this.handle, at));
    return isKnown ? 'good' : undefined;
  }

  neighbours(word: Bytes): Bytes[] {
    if (word.length > LONGEST_WORD) return [];
    const { module, handle } = this;
    const result = module._malloc(ADDRESS_BYTES);
    const count = this.withText(word, (at) => module._Hunspell_suggest(handle, result, at));
    const memory = Buffer.from(module.HEAPU8.buffer);
    const found = Array.from({ length: count }, (_, index) => {
      const start = memory.readUInt32LE(memory.readUInt32LE(result) + index * ADDRESS_BYTES);
      return fromBuffer(memory.subarray(start, memory.indexOf(0, start)));
    });
    module._Hunspell_free_list(handle, result, count);
    module._free(result);
    return found;
  }

  list(lead: Bytes): Bytes[] {
    return [...wordForms(this.editor, this.affixes, this.words, lead)].filter((word) => {
      this.editor.checkInterrupt();
      return this.judge(word);
    });
  }

  private withText(text: Bytes, work: (address: number) => number): number {
    const { module } = this;
    const address = module._malloc(text.length + 1);
    module.HEAPU8.set(toBuffer(`${text}\0`), address);
    try {
      return work(address);
    } finally {
      module._free(address);
    }
  }
}

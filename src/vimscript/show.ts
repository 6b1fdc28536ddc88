// Values as `string()` and `:echo` show them.
import type { Bytes } from '../base/bytes.ts';
import { E, fail } from '../base/errors.ts';
import { toText } from './convert.ts';
import { VimDict } from './dict.ts';
import { Blob, Funcref, Handle, type Value, VimList } from './values.ts';
import { checkTextSize } from '../base/limits.ts';

export const MAX_NESTING = 100;

const quote = (text: Bytes): Bytes => `'${text.replaceAll("'", "''")}'`;

function showBlob({ bytes }: Blob): Bytes {
  const hex = Buffer.from(bytes, 'latin1').toString('hex').toUpperCase();
  return `0z${hex.replace(/.{8}(?=.)/g, '$&.')}`;
}

/** Shorter texts are quicker to make again than to look up. */
const WORTH_KEEPING = 256;

/**
 * Spells containers that may hold themselves or share their items. Forty Lists that each hold the last twice make a text
 * without end, so a shared one is spelled once, and the size is checked as it grows.
 */
export class ContainerTexts {
  /** Those being spelled now. */
  readonly open = new Set<Value>();
  private readonly done = new Map<Value, Bytes>();
  private size = 0;
  private repeats = 0;

  /** `repeated` stands for a container that is open. With `staysOpen` it stands for each later use too. */
  of(container: Value, repeated: Bytes, spell: () => Bytes, staysOpen = false): Bytes {
    const { size, repeats } = this;
    let text = this.open.has(container) ? (this.repeats++, repeated) : this.done.get(container);
    if (text === undefined) {
      this.open.add(container);
      text = spell();
      if (!staysOpen) this.open.delete(container);
      if (text.length > WORTH_KEEPING && repeats === this.repeats) this.done.set(container, text);
    }
    checkTextSize((this.size = size + text.length));
    return text;
  }
}

class Shower {
  private readonly texts = new ContainerTexts();

  /** `:echo` abbreviates every repeated container; `string()` only one that holds itself. */
  constructor(private readonly abbreviatesRepeats: boolean) {}

  show(value: Value, depth: number): Bytes {
    if (depth >= MAX_NESTING) fail(E.tooDeepToShow);
    if (typeof value === 'string') return quote(value);
    if (value instanceof Blob) return showBlob(value);
    if (value instanceof Handle && depth > 0) return quote(value.describe());
    if (value instanceof Funcref) return this.showFuncref(value, depth + 1);
    return value instanceof VimList || value instanceof VimDict ? this.showContainer(value, depth + 1) : toText(value);
  }

  private showContainer(value: VimList | VimDict, depth: number): Bytes {
    const isList = value instanceof VimList;
    const spell = (): Bytes =>
      isList
        ? `[${value.items.map((item) => this.show(item, depth)).join(', ')}]`
        : `{${value
            .entries()
            .map(([key, item]) => `${quote(key)}: ${this.show(item, depth)}`)
            .join(', ')}}`;
    const isEmpty = (isList ? value.length : value.size) === 0;
    return this.texts.of(value, isList ? '[...]' : '{...}', spell, this.abbreviatesRepeats && !isEmpty);
  }

  private showFuncref(funcref: Funcref, depth: number): Bytes {
    const { args, self } = funcref;
    const parts = [quote(funcref.reveal())];
    if (args.length > 0) parts.push(`[${args.map((arg) => this.show(arg, depth)).join(', ')}]`);
    if (self) parts.push(this.show(self, depth));
    return `function(${parts.join(', ')})`;
  }
}

/** What `string()` gives: text that `eval()` turns back into the value. */
export const toSource = (value: Value): Bytes => new Shower(false).show(value, 0);

/** What `:echo` shows. */
export function toEcho(value: Value): Bytes {
  if (typeof value === 'string') return value;
  return value instanceof Funcref && !value.isPartial ? value.name : new Shower(true).show(value, 0);
}

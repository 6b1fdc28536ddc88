// Values as `string()` and `:echo` show them.
import type { Bytes } from '../base/bytes.ts';
import { fail } from '../base/errors.ts';
import { toText } from './convert.ts';
import { VimDict } from './dict.ts';
import { Blob, Funcref, Handle, type Value, VimList } from './values.ts';

export const MAX_NESTING = 100;

const quote = (text: Bytes): Bytes => `'${text.replaceAll("'", "''")}'`;

function showBlob({ bytes }: Blob): Bytes {
  const hex = Buffer.from(bytes, 'latin1').toString('hex').toUpperCase();
  return `0z${hex.replace(/.{8}(?=.)/g, '$&.')}`;
}

class Shower {
  private readonly seen = new Set<Value>();

  /** `:echo` abbreviates every repeated container; `string()` only one that holds itself. */
  constructor(private readonly abbreviatesRepeats: boolean) {}

  show(value: Value, depth: number): Bytes {
    if (depth >= MAX_NESTING) fail('E724: Variable nested too deep for displaying');
    if (typeof value === 'string') return quote(value);
    if (value instanceof Blob) return showBlob(value);
    if (value instanceof Handle && depth > 0) return quote(value.describe());
    if (value instanceof Funcref) return this.showFuncref(value, depth + 1);
    return value instanceof VimList || value instanceof VimDict ? this.showContainer(value, depth + 1) : toText(value);
  }

  private showContainer(value: VimList | VimDict, depth: number): Bytes {
    const isList = value instanceof VimList;
    if (this.seen.has(value)) return isList ? '[...]' : '{...}';
    this.seen.add(value);
    const parts = isList
      ? value.items.map((item) => this.show(item, depth))
      : value.entries().map(([key, item]) => `${quote(key)}: ${this.show(item, depth)}`);
    if (!this.abbreviatesRepeats || parts.length === 0) this.seen.delete(value);
    return isList ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`;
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

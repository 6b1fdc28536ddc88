import { type Key, parseKeys } from '../base/keys.ts';

export interface KeyRow {
  /** In `<C-w>` notation, with a space between keys that do the same. A later row wins. */
  readonly keys: string;
  readonly help: string;
}

/** `notation` is like the `keys` of a row. */
export const isOneOf = (key: Key, notation: string): boolean => parseKeys(notation).split(' ').includes(key);

/** The keys of one mode. Their notation is parsed when the mode is first used. */
export class KeyTable<Row extends KeyRow> {
  readonly rows: Row[] = [];
  private byKey: Map<Key, Row> | undefined = undefined;

  add(rows: readonly Row[]): void {
    this.rows.push(...rows);
    this.byKey = undefined;
  }

  find(key: Key): Row | undefined {
    this.byKey ??= new Map(this.rows.flatMap((row) => row.keys.split(' ').map((name) => [parseKeys(name), row])));
    return this.byKey.get(key);
  }
}

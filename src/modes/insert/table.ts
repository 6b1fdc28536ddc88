import type { Editor } from '../../editor/editor.ts';
import type { Key } from '../../base/keys.ts';
import { type KeyRow, KeyTable } from '../key-table.ts';
import type { Unfinished } from '../key-consumer.ts';
import type { Insertion } from './insertion.ts';

/** A key of Insert mode that does something else than insert itself. */
export interface InsertKey extends KeyRow {
  run(insertion: Insertion, key: Key): Unfinished;
}

export class InsertKeys extends KeyTable<InsertKey> {}

export function addInsertKeys(editor: Editor, rows: readonly InsertKey[]): void {
  editor.state.get(InsertKeys).add(rows);
}

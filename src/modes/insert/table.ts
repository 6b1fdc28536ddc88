import type { Editor } from '../../editor/editor.ts';
import type { Key } from '../../text/keys.ts';
import { type KeyRow, KeyTable } from '../key-table.ts';
import type { Rest } from '../typing.ts';
import type { Insertion } from './insertion.ts';

/** A key of Insert mode that does something else than insert itself. */
export interface InsertKey extends KeyRow {
  run(insertion: Insertion, key: Key): Rest;
}

export class InsertKeys extends KeyTable<InsertKey> {}

export function addInsertKeys(editor: Editor, rows: readonly InsertKey[]): void {
  editor.state.get(InsertKeys).add(rows);
}

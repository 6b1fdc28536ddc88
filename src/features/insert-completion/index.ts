// Completion in Insert mode: CTRL-N, CTRL-P and the CTRL-X modes.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { Inserting } from '../../modes/insert/insertion.ts';
import { addInsertKeys } from '../../modes/insert/table.ts';
import { keyQueue } from '../../modes/key-queue.ts';
import { COMPLETION_FUNCTIONS } from './functions.ts';
import { abandonCompletion, COMPLETION_KEYS, interceptKey, isReserved } from './keys.ts';

export function installInsertCompletion(editor: Editor): void {
  const inserting = editor.state.get(Inserting);
  inserting.interceptors.push(interceptKey);
  inserting.onEnd.listen(abandonCompletion);
  keyQueue(editor).filters.add({ blocksMapping: (key) => isReserved(editor, key) });
  addInsertKeys(editor, COMPLETION_KEYS);
  addFunctions(editor, COMPLETION_FUNCTIONS);
  addFeatures(editor, 'insert_expand');
}

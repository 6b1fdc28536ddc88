// Text properties: highlights and virtual text that move with the text.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { ADDING_FUNCTIONS } from './adding.ts';
import { PROPERTY_FUNCTIONS } from './functions.ts';
import { PropertyTypes, TYPE_FUNCTIONS } from './types.ts';

export { addProperty } from './adding.ts';
export { clearProperties, locateProperty } from './functions.ts';
export { findType } from './types.ts';

export function installTextProperties(editor: Editor): void {
  addFunctions(editor, [...TYPE_FUNCTIONS, ...ADDING_FUNCTIONS, ...PROPERTY_FUNCTIONS]);
  addFeatures(editor, 'textprop');
  editor.state.get(Workspace).onDelete.listen((buffer) => buffer.state.drop(PropertyTypes));
}

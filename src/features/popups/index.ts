// Popup windows: text that floats over the other windows.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { POPUP_FUNCTIONS } from './functions.ts';
import { echoInWindow } from './presets.ts';
import { offerPreviews } from './previews.ts';

export { popupAt } from './mouse.ts';

export function installPopups(editor: Editor): void {
  addFunctions(editor, POPUP_FUNCTIONS);
  editor.messages.showInWindow = (text, seconds) => echoInWindow(editor, text, seconds);
  offerPreviews(editor);
  addFeatures(editor, 'popupwin');
}

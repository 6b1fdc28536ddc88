// Popup windows: text that floats over the other windows.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { closePopup, POPUP_FUNCTIONS } from './functions.ts';
import { echoInWindow } from './presets.ts';
import type { PopupService } from '../../editor/services.ts';
import { closeByRole, inPreviewPopup, showInfoPopup, watchPreviewOptions } from './previews.ts';

export { popupAt } from './mouse.ts';

export { openPopup } from './presets.ts';

export const popupService = (editor: Editor): PopupService => ({
  close: (window) => closePopup(window),
  inPreview: (work) => inPreviewPopup(editor, work),
  closePreview: () => closeByRole(editor, 'preview'),
  showInfo: (info) => showInfoPopup(editor, info),
  echo: (text, seconds) => echoInWindow(editor, text, seconds),
});

export function installPopups(editor: Editor): void {
  addFunctions(editor, POPUP_FUNCTIONS);
  watchPreviewOptions(editor);
  addFeatures(editor, 'popupwin');
}

// Showing a preview in a popup instead of a window. Popups, which are a later layer, fill these in.
import type { Bytes } from '../base/bytes.ts';

export class PopupPreviews {
  /** For 'previewpopup': runs `work`, which edits a file, in the preview popup. */
  inPreview: ((work: () => void) => void) | undefined = undefined;
  closePreview: (() => void) | undefined = undefined;
  /** For "popup" in 'completeopt': shows the info of the chosen match beside the menu; '' shows nothing. */
  showInfo: ((info: Bytes) => void) | undefined = undefined;
}

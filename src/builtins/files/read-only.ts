// The warning before the first change to a read-only buffer.
import { Autocommands, fire } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { UndoSteps } from '../../editor/undo.ts';
import { withBufferPinned } from '../../workspace/enter.ts';
import { whileLocked } from '../../workspace/release.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { inBuffer } from '../../editor/workspace/switch-window.ts';
import { E, fail } from '../../base/errors.ts';

const WARNING = 'W10: Warning: Changing a readonly file';

class Warned {
  isDone = false;
}

function warn(buffer: TextBuffer): void {
  const { editor, options, state } = buffer;
  if (!options.readonly || state.get(Warned).isDone || editor.state.get(Autocommands).depth > 0) return;
  const line = editor.buffer === buffer ? editor.window.cursor.line : 1;
  // The autocommand may check the file out, and so make it writable.
  whileLocked(buffer, () => inBuffer(buffer, () => withBufferPinned(editor, () => fire(editor, 'FileChangedRO'))));
  if (options.readonly) {
    state.get(Warned).isDone = true;
    editor.vimVariables.set('warningmsg', WARNING);
    editor.messages.show(WARNING, 'WarningMsg');
  }
  if (line > buffer.lineCount) fail(E.lineCountChangedUnexpectedly);
}

export function watchReadOnly(editor: Editor): void {
  editor.state.get(UndoSteps).onFirstChange.listen(warn);
  watchOptions(editor, ['readonly'], ({ buffer, value, scope }) => {
    if (value) buffer.state.drop(Warned);
    else if (scope !== 'local') editor.state.get(Workspace).opensReadOnly = false;
  });
}

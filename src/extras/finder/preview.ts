// The window in which the finder shows the start of the chosen file.
import { withoutEvents } from '../../editor/events/autocommands.ts';
import { TextBuffer } from '../../editor/buffer.ts';
import { runDeferred } from '../../builtins/deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { escapeFileName } from '../../editor/files/paths.ts';
import { setText } from '../../files/read.ts';
import { readBytes } from '../../files/whole-file.ts';
import { setOption } from '../../editor/options/set.ts';
import { defaultOptions, newWindowOptions } from '../../editor/options/table.ts';
import { Window } from '../../editor/window.ts';
import { releaseBuffer } from '../../workspace/release.ts';
import { inWindow } from '../../editor/workspace/switch-window.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Lines } from '../../text/lines.ts';

const PREVIEW_BYTES = 32_000;

export class FinderPreview {
  readonly window: Window;
  private subject: Bytes | TextBuffer | undefined = undefined;
  private readonly scratch: TextBuffer;

  constructor(private readonly editor: Editor) {
    this.scratch = new TextBuffer(editor);
    Object.assign(this.scratch.options, { buftype: 'popup', buflisted: false, swapfile: false });
    this.window = new Window(editor, this.scratch);
    this.window.kind = 'popup';
    this.window.options = { ...newWindowOptions(defaultOptions()), wrap: false, wincolor: 'Normal' };
  }

  show(subject: Bytes | TextBuffer | undefined): void {
    const { window, scratch } = this;
    if (subject === this.subject) return;
    this.subject = subject;
    window.buffer = subject instanceof TextBuffer ? subject : scratch;
    if (subject instanceof TextBuffer) return;
    setText(scratch, Lines.ofLines(subject === undefined ? [''] : this.startOf(subject)));
    scratch.changedTick++;
    inWindow(window, () => runDeferred(this.editor, () => this.highlight(subject)));
  }

  close(): void {
    this.window.buffer = this.scratch;
    releaseBuffer(this.scratch, 'wipe');
  }

  private startOf(path: Bytes): Bytes[] {
    const text =
      this.editor.host.files.info(path)?.kind === 'file' ? readBytes(this.editor, path, PREVIEW_BYTES) : undefined;
    if (text === undefined) return ['(cannot be read)'];
    return text.includes('\0') ? ['(binary file)'] : text.replace(/^\xef\xbb\xbf/, '').split(/\r?\n/);
  }

  /** Only the syntax is loaded: a file that is merely looked at starts no plugin. */
  private highlight(path: Bytes | undefined): void {
    const { editor, scratch } = this;
    scratch.options.filetype = '';
    if (path !== undefined) {
      withoutEvents(editor, ['FileType'], () =>
        editor.runEx(`silent! doautocmd <nomodeline> filetypedetect BufRead ${escapeFileName(path)}`),
      );
    }
    if (scratch.options.syntax !== scratch.options.filetype)
      setOption(editor, 'syntax', scratch.options.filetype, 'local');
  }
}

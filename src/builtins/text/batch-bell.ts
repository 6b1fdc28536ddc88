// Under `-es`, Vim's bell is not heard at once: it reaches standard output after the next line that is printed,
// unless another message or a shell command comes first.
import type { Editor } from '../../editor/editor.ts';
import { Shell } from '../../files/shell.ts';
import type { Bytes } from '../../base/bytes.ts';

export class BatchBell {
  private isPending = false;
  private hasRung = false;

  constructor(private readonly editor: Editor) {}

  listen(): void {
    const { editor } = this;
    editor.errors.onFailure.listen((cause) => {
      if (cause !== 'beep' || !editor.isBatch || this.hasRung) return;
      this.isPending = this.hasRung = !editor.options.visualbell && !/\b(all|error)\b/.test(editor.options.belloff);
    });
    const drop = (): boolean => (this.isPending = false);
    editor.state.get(Shell).onFinished.listen(drop);
    editor.messages.onText.listen(drop);
  }

  print(text: Bytes): void {
    const { editor, isPending } = this;
    if (editor.context.silent) return editor.messages.echo(text);
    editor.messages.print(text);
    if (isPending) editor.host.writeOutput('\x07');
  }
}

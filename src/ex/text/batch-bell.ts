// Under `-es`, Vim's bell is not heard at once: it reaches standard output after the next line that is printed.
import type { Editor } from '../../editor/editor.ts';
import { Shell } from '../../editor/shell.ts';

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
    editor.state.get(Shell).onFinished.listen(() => (this.isPending = false));
  }

  flush(): void {
    if (this.isPending) this.editor.host.writeOutput('\x07');
    this.isPending = false;
  }
}

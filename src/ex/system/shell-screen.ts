// What the user sees of a program that writes to the terminal: its output, and then the hit-enter prompt.
import { Autocommands } from '../../editor/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events.ts';
import { inputState } from '../../editor/input-state.ts';
import { Scripts } from '../../editor/scripts.ts';
import type { Bytes } from '../../text/bytes.ts';

const PROMPT = '\r\n\x1b[32mPress ENTER or type command to continue\x1b[m';
const ONLY_CONTINUE = ['\r', '\n', ' ', '\x03'];

export class ShellScreen {
  /** The terminal shows a program's output, not the editor's frames. */
  private isLent = false;
  private owesPrompt = false;

  constructor(private readonly editor: Editor) {
    editor.state.get(Events).onWait.listen(() => this.takeBack());
  }

  /** With `keepsScreen` the output goes below the command line; otherwise it goes to the shell's own screen. */
  lend(keepsScreen: boolean): void {
    const { host, options } = this.editor;
    if (this.isLent) return host.terminal?.send('\r\n');
    if (keepsScreen && host.terminal) this.editor.entry.redraw();
    host.terminal?.[keepsScreen ? 'pause' : 'leave']();
    host.terminal?.send(keepsScreen ? `\x1b[${options.lines};1H\r\n` : '\r\n');
    this.isLent = true;
  }

  /** A message that belongs with the program's output. */
  say(text: Bytes): void {
    const { messages, host } = this.editor;
    if (!host.terminal || !this.isLent) return messages.append(text);
    messages.onText.emit(text);
    if (messages.silentDepth === 0) host.terminal.send(text.replaceAll('\n', '\r\n'));
  }

  /** The programs of one script share one prompt, which comes when the editor next wants a key. */
  finish(prompts: boolean): void {
    const { messages, state, host } = this.editor;
    this.owesPrompt ||= prompts && messages.silentDepth === 0 && state.get(Autocommands).depth === 0;
    if (!this.owesPrompt || !host.terminal || !state.get(Scripts).running) this.takeBack();
  }

  private takeBack(): void {
    const { editor, isLent, owesPrompt } = this;
    const { terminal } = editor.host;
    this.isLent = this.owesPrompt = false;
    if (!terminal && owesPrompt) editor.messages.awaitReturn();
    if (!terminal || !isLent) return;
    try {
      if (owesPrompt) this.prompt();
    } finally {
      terminal.enter();
    }
  }

  private prompt(): void {
    const { editor } = this;
    editor.messages.dismiss();
    editor.host.writeOutput(PROMPT);
    const key = editor.entry.readKey();
    editor.host.writeOutput('\r\n');
    if (!ONLY_CONTINUE.includes(key)) inputState(editor).unget(key);
  }
}

export const shellScreen = (editor: Editor): ShellScreen => editor.state.get(ShellScreen);

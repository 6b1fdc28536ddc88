// What the user sees of a program that writes to the terminal: its output, and then the hit-enter prompt.
import { Autocommands } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import type { Terminal } from '../../platform/host.ts';
import { Screen } from '../../screen/screen.ts';
import type { Bytes } from '../../base/bytes.ts';

const PROMPT = '\r\n\x1b[32mPress ENTER or type command to continue\x1b[m';
const ONLY_CONTINUE = ['\r', '\n', ' ', '\x03'];

class ShellScreen {
  /** The terminal shows a program's output, not the editor's frames. */
  private isLent = false;
  /** The shell's screen ends in a prompt of ours, which the shell's own must not follow on the same line. */
  private endsInPrompt = false;

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    editor.onExit.listen(() => this.endsInPrompt && this.lend(false));
    return this;
  }

  /** With `keepsScreen` the output goes below the command line; otherwise it goes to the shell's own screen. */
  lend(keepsScreen: boolean): void {
    const { host, options, state } = this.editor;
    if (keepsScreen) state.get(Screen).flush();
    host.terminal?.[keepsScreen ? 'pause' : 'leave']();
    host.terminal?.send(keepsScreen ? `\x1b[${options.lines};1H\r\n` : '\r\n');
    this.isLent = true;
    this.endsInPrompt &&= keepsScreen;
  }

  /** A message that belongs with the program's output. */
  say(text: Bytes): void {
    const { messages, host } = this.editor;
    if (!host.terminal) return messages.append(text);
    if (!this.isLent) return messages.append(`${text}\n`);
    messages.onText.emit(text);
    if (!this.editor.context.silent) host.terminal.send(text.replaceAll('\n', '\r\n'));
  }

  /** Takes the terminal back. There is no prompt under `:silent` or in an autocommand. */
  finish(mayPrompt: boolean): void {
    const { messages, state, host } = this.editor;
    const prompts = mayPrompt && !this.editor.context.silent && state.get(Autocommands).depth === 0;
    this.isLent = false;
    if (!host.terminal) return prompts ? messages.awaitReturn() : undefined;
    try {
      if (prompts) this.prompt(host.terminal);
    } finally {
      host.terminal.enter();
      state.get(Screen).wipesMessage = true;
    }
  }

  private prompt(terminal: Terminal): void {
    const { editor } = this;
    editor.messages.dismiss();
    terminal.send(PROMPT);
    this.endsInPrompt = true;
    const key = editor.services.keys.read();
    if (!ONLY_CONTINUE.includes(key)) editor.services.keys.unget(key);
  }
}

const startShellScreen = (editor: Editor): ShellScreen => editor.state.get(ShellScreen).start();

export const shellScreen = (editor: Editor): ShellScreen => editor.state.once(startShellScreen);

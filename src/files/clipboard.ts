// The system's clipboard, through whichever helper program is there.
import { type Bytes, isAscii, toBuffer } from '../base/bytes.ts';
import type { Editor } from '../editor/editor.ts';
import { Events } from '../editor/events/events.ts';
import type { ProgramResult } from '../platform/processes.ts';
import { runProgram, Shell } from './shell.ts';

/** `*` is the primary selection where the system has one. */
export type ClipboardName = '+' | '*';

interface Helper {
  /** Any of these variables shows that its kind of display is there. */
  readonly needs?: readonly string[];
  readonly env?: readonly [Bytes, Bytes];
  /** Its lines end in CR LF. */
  readonly isDos?: boolean;
  copy(isPrimary: boolean, text: Bytes): Bytes[];
  paste(isPrimary: boolean): Bytes[];
}

const powerShell = (script: Bytes): Bytes[] => ['powershell.exe', '-NoProfile', '-NonInteractive', '-Command', script];

/** These work on the raw streams: the console's code page is seldom UTF-8, and setting it would outlast the command. */
const WINDOWS_COPY =
  'Set-Clipboard -Value (New-Object IO.StreamReader([Console]::OpenStandardInput(), [Text.Encoding]::UTF8)).ReadToEnd()';
const WINDOWS_PASTE =
  '$b = [Text.Encoding]::UTF8.GetBytes([string](Get-Clipboard -Raw)); [Console]::OpenStandardOutput().Write($b, 0, $b.Length)';

const selection = (isPrimary: boolean): Bytes => (isPrimary ? 'primary' : 'clipboard');

const HELPERS: readonly Helper[] = [
  { env: ['LC_ALL', 'en_US.UTF-8'], copy: () => ['pbcopy'], paste: () => ['pbpaste'] },
  {
    needs: ['WAYLAND_DISPLAY'],
    copy: (isPrimary) => ['wl-copy', '--type', 'text/plain', ...(isPrimary ? ['--primary'] : [])],
    paste: (isPrimary) => ['wl-paste', '--no-newline', ...(isPrimary ? ['--primary'] : [])],
  },
  {
    needs: ['DISPLAY'],
    copy: (isPrimary) => ['xclip', '-i', '-selection', selection(isPrimary)],
    paste: (isPrimary) => ['xclip', '-o', '-selection', selection(isPrimary)],
  },
  {
    needs: ['DISPLAY'],
    copy: (isPrimary) => ['xsel', '-i', `--${selection(isPrimary)}`],
    paste: (isPrimary) => ['xsel', '-o', `--${selection(isPrimary)}`],
  },
  {
    needs: ['WSL_DISTRO_NAME', 'WSL_INTEROP'],
    isDos: true,
    // clip.exe starts much sooner, but reads its input in that code page.
    copy: (_, text) => (isAscii(text) ? ['clip.exe'] : powerShell(WINDOWS_COPY)),
    paste: () => powerShell(WINDOWS_PASTE),
  },
  { needs: ['TMUX'], copy: () => ['tmux', 'load-buffer', '-w', '-'], paste: () => ['tmux', 'save-buffer', '-'] },
];

const NOT_FOUND = 127;

/** It runs at the root: the working folder may be gone, and xclip would keep it busy. */
function runHelper(editor: Editor, helper: Helper, isPrimary: boolean, text: Bytes | undefined): ProgramResult {
  const { status, output } = runProgram(editor, {
    argv: text === undefined ? helper.paste(isPrimary) : helper.copy(isPrimary, text),
    input: text === undefined ? undefined : [helper.isDos ? text.replaceAll('\n', '\r\n') : text],
    env: helper.env && new Map([helper.env]),
    cwd: '/',
    capture: 'output',
  });
  return { status, output: helper.isDos ? output.replaceAll('\r\n', '\n') : output };
}

class Clipboard {
  /** Copies wait until the editor does, so that `:g/x/d` starts one helper and not one for each line. */
  readonly unsent = new Map<ClipboardName, Bytes>();
  private readonly missing = new Set<Helper>();

  constructor(private readonly editor: Editor) {}

  start(): this {
    const { editor } = this;
    const { state, onExit } = editor;
    for (const signal of [state.get(Events).onWait, state.get(Shell).onStarting, onExit])
      signal.listen(() => this.send());
    return this;
  }

  /** Copies `text`, or without one pastes. */
  ask(name: ClipboardName, text?: Bytes): ProgramResult | undefined {
    const { editor } = this;
    if (editor.state.get(Shell).isRestricted || editor.context.sandbox) return undefined;
    for (const helper of HELPERS) {
      if (this.missing.has(helper) || helper.needs?.every((variable) => !editor.host.env.get(variable))) continue;
      const outcome = runHelper(editor, helper, name === '*', text);
      if (outcome.status !== NOT_FOUND) return outcome;
      this.missing.add(helper);
    }
    return undefined;
  }

  /** With no helper that works, the terminal is asked to copy (OSC 52). */
  private send(): void {
    const copies = [...this.unsent];
    this.unsent.clear();
    for (const [name, text] of copies) {
      if (this.ask(name, text)?.status === 0) continue;
      this.editor.host.terminal?.send(`\x1b]52;${name === '*' ? 'p' : 'c'};${toBuffer(text).toString('base64')}\x07`);
    }
  }
}

const startClipboard = (editor: Editor): Clipboard => editor.state.get(Clipboard).start();

export function writeClipboard(editor: Editor, name: ClipboardName, text: Bytes): void {
  editor.state.once(startClipboard).unsent.set(name, text);
}

/** Undefined when it cannot be read; the register then keeps what was last put in it. */
export function readClipboard(editor: Editor, name: ClipboardName): Bytes | undefined {
  const clipboard = editor.state.once(startClipboard);
  if (clipboard.unsent.has(name)) return clipboard.unsent.get(name);
  const outcome = clipboard.ask(name);
  return outcome?.status === 0 ? outcome.output : undefined;
}

// The registers whose text is kept elsewhere: `#`, `+` and `*`.
import { type ClipboardName, readClipboard, writeClipboard } from '../../files/clipboard.ts';
import type { Editor } from '../../editor/editor.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { type LinkedRegister, type Register, registerOfText, Registers } from '../../editor/registers.ts';
import { needMatchingBuffer } from '../../workspace/match-buffer.ts';
import { forgetRegister } from '../../modes/normal/read-command.ts';
import { E, fail } from '../../base/errors.ts';
import { bufferArg } from '../workspace/arguments.ts';

/** The clipboard holds only text, so the shape is kept here for as long as the text is the one that was copied. */
function clipboardRegister(editor: Editor, name: ClipboardName): LinkedRegister {
  let copied: Register | undefined;
  return {
    read() {
      const text = readClipboard(editor, name);
      return text === undefined || text === copied?.text ? copied : registerOfText(editor, text);
    },
    write(content) {
      copied = content;
      writeClipboard(editor, name, content.text);
    },
  };
}

function alternateRegister(editor: Editor): LinkedRegister {
  return {
    read() {
      const { alternate } = editor.window;
      return alternate?.name && !alternate.isWiped ? registerOfText(editor, alternate.name, 'char') : undefined;
    },
    write({ text }) {
      editor.window.alternate = /^\d/.test(text)
        ? (bufferArg(editor, parseInt(text, 10)) ?? fail(E.bufferDoesNotExist(text)))
        : (bufferArg(editor, text) ?? needMatchingBuffer(editor, text, true));
    },
  };
}

export function linkRegisters(editor: Editor): void {
  const { linked } = editor.state.get(Registers);
  linked.set('#', alternateRegister(editor));
  for (const name of ['+', '*'] as const) linked.set(name, clipboardRegister(editor, name));
  watchOptions(editor, ['clipboard'], () => forgetRegister(editor));
}

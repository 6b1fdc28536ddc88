// `:filetype`.
import { fire } from '../../editor/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { sourceRuntime } from '../../ex/script/runtime.ts';
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';

type Part = 'detection' | 'plugin' | 'indent';

const SCRIPTS = {
  detection: { on: 'filetype.vim', off: 'ftoff.vim' },
  plugin: { on: 'ftplugin.vim', off: 'ftplugof.vim' },
  indent: { on: 'indent.vim', off: 'indoff.vim' },
};

class Switches {
  readonly on = new Set<Part>();
}

function describe(on: ReadonlySet<Part>): Bytes {
  const state = (part: Part): string => (!on.has(part) ? 'OFF' : on.has('detection') ? 'ON' : '(on)');
  return `filetype detection:${state('detection')}  plugin:${state('plugin')}  indent:${state('indent')}`;
}

export function switchFileTypes(editor: Editor, arg: Bytes): void {
  const { on } = editor.state.get(Switches);
  if (arg === '') return editor.messages.show(describe(on));
  const [, words, action] =
    /^((?:(?:plugin|indent)\s*)*)(on|off|detect)$/.exec(arg) ?? fail(`E475: Invalid argument: ${arg}`);
  const named = (['plugin', 'indent'] as const).filter((part) => words.includes(part));
  if (action === 'off') {
    for (const part of named.length > 0 ? named : (['detection'] as const)) {
      sourceRuntime(editor, SCRIPTS[part].off, true);
      on.delete(part);
    }
  } else if (action === 'on' || !on.has('detection')) {
    for (const part of ['detection', ...named] as const) {
      sourceRuntime(editor, SCRIPTS[part].on, true);
      on.add(part);
    }
  }
  if (action === 'detect') fire(editor, 'BufReadPost', { group: 'filetypedetect', force: true });
}

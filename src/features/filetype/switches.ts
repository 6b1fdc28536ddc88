// `:filetype`.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { fileExists, joinPath } from '../../editor/files/paths.ts';
import { runtimeFolders, sourceIn } from '../../interpreter/script/runtime.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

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

/** The folder that an installed Vim brings along. */
const isVimRuntime = (editor: Editor, folder: Bytes): boolean => fileExists(editor, joinPath(folder, 'synmenu.vim'));

/** Vim's own scripts for plugins and indenting are Vim9 script, so ours stand in for them. */
function sourceSwitch(editor: Editor, part: Part, state: 'on' | 'off'): void {
  const folders = runtimeFolders(editor).map((folder) =>
    part !== 'detection' && isVimRuntime(editor, folder) ? editor.host.runtimeFolder : folder,
  );
  sourceIn(editor, [...new Set(folders)], SCRIPTS[part][state], true);
}

export function switchFileTypes(editor: Editor, arg: Bytes): void {
  const { on } = editor.state.get(Switches);
  if (arg === '') return editor.messages.show(describe(on));
  const [, words, action] = /^((?:(?:plugin|indent)\s*)*)(on|off|detect)$/.exec(arg) ?? fail(E.badArgument(arg));
  const named = (['plugin', 'indent'] as const).filter((part) => words.includes(part));
  if (action === 'off') {
    for (const part of named.length > 0 ? named : (['detection'] as const)) {
      sourceSwitch(editor, part, 'off');
      on.delete(part);
    }
  } else if (action === 'on' || !on.has('detection')) {
    for (const part of ['detection', ...named] as const) {
      sourceSwitch(editor, part, 'on');
      on.add(part);
    }
  }
  if (action === 'detect') fire(editor, 'BufReadPost', { group: 'filetypedetect', force: true });
}

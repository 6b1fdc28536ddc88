// The fuzzy finder for files, buffers, recent files and help.
import type { Editor } from '../../editor/editor.ts';
import { isExtraOn } from '../../editor/extras.ts';
import { inputState } from '../../editor/input-state.ts';
import { addCommands, type Command } from '../../ex/command.ts';
import type { Bytes } from '../../text/bytes.ts';
import { Finder } from './finder.ts';
import { buffersSource, filesSource, helpSource, historySource, type Source } from './sources.ts';

const LEADER_KEYS = { ff: 'Files', fb: 'Buffers', fr: 'History', fh: 'Helptags' };

function row(name: string, help: string, sourceOf: (editor: Editor, arg: Bytes) => Source): Command {
  return {
    name,
    help,
    extra: 'finder',
    leaves: true,
    run({ arg }, editor) {
      const command = new Finder(editor, name, sourceOf(editor, arg)).run();
      if (command !== undefined) editor.runEx(command);
    },
  };
}

const COMMANDS: readonly Command[] = [
  {
    ...row('Files', 'find a file below this folder, or another', filesSource),
    arg: 'optional',
    files: 'one',
    complete: 'dir',
  },
  row('Buffers', 'find a buffer', buffersSource),
  row('History', 'find a file that was edited before', historySource),
  row('Helptags', 'find a topic of the help', helpSource),
];

/** After the vimrc, which may choose the leader or want these keys for itself. */
function mapLeaderKeys(editor: Editor): void {
  for (const [keys, command] of Object.entries(LEADER_KEYS)) {
    if (editor.call('mapcheck', [`<Leader>${keys}`, 'n']) === '')
      editor.runEx(`nnoremap <Leader>${keys} <Cmd>${command}<CR>`);
  }
}

export function installFinder(editor: Editor): void {
  addCommands(editor, COMMANDS);
  const stop = inputState(editor).onRest.listen(() => {
    stop();
    if (isExtraOn(editor, 'finder')) mapLeaderKeys(editor);
  });
}

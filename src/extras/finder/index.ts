// The fuzzy finder for files, buffers, recent files and help.
import type { Editor } from '../../editor/editor.ts';
import { offerLeaderKeys } from '../leader-keys.ts';
import { addCommands, type Command } from '../../interpreter/command.ts';
import type { Bytes } from '../../base/bytes.ts';
import { Finder } from './finder.ts';
import { buffersSource, filesSource, helpSource, historySource, type FinderSource } from './sources.ts';

const LEADER_KEYS = { ff: 'Files', fb: 'Buffers', fr: 'History', fh: 'Helptags' };

function row(name: string, help: string, sourceOf: (editor: Editor, arg: Bytes) => FinderSource): Command {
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

export function installFinder(editor: Editor): void {
  addCommands(editor, COMMANDS);
  offerLeaderKeys(editor, 'finder', LEADER_KEYS);
}

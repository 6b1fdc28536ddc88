// The help system. The guides are in runtime/doc/; the build adds the reference and the index there.
import { addCompletion } from '../../interpreter/completions.ts';
import type { Editor } from '../../editor/editor.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addNormalKeys } from '../../modes/normal/table.ts';
import { TagSources } from '../tags/index.ts';
import { HELP_COMMANDS, showHelp } from './commands.ts';
import { PAGE_KEYS } from './page-keys.ts';
import { findHelpTags, helpIndexes } from './topics.ts';
import { enterHelpWindow, showHelpPage } from './window.ts';

export { enterHelpWindow, findHelpTags, showHelpPage };

const MOST_COMPLETIONS = 300;

export function installHelp(editor: Editor): void {
  editor.state.get(TagSources).help = {
    find: (topic) => findHelpTags(editor, topic),
    indexes: () => helpIndexes(editor),
    show: (file) => showHelpPage(editor, file),
  };
  addCommands(editor, HELP_COMMANDS);
  addNormalKeys(editor, [
    ...PAGE_KEYS,
    { keys: '<F1> <Help>', help: 'open the help', leaves: true, run: () => showHelp(editor, '') },
  ]);
  const topicsFor = (lead: string): string[] =>
    [...new Set(findHelpTags(editor, lead || 'help').map(({ name }) => name))].slice(0, MOST_COMPLETIONS);
  addCompletion(editor, 'help', topicsFor, { matched: true, ordered: true });
}

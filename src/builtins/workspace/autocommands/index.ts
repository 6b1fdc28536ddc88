import { EVENT_ALIASES, eventNames, findEvent } from '../../../editor/events/autocommand-events.ts';
import { Autocommands } from '../../../editor/events/autocommands.ts';
import { addCompletion } from '../../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../../editor/editor.ts';
import { saveLastSearch } from '../../../editor/last-search.ts';
import { watchOptions } from '../../../editor/options/watch.ts';
import { Repeat } from '../../../modes/repeat.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { E, fail } from '../../../base/errors.ts';
import { addCommands } from '../../../interpreter/command.ts';
import { AUTOCOMMAND_COMMANDS } from './commands.ts';
import { AutocommandGroups } from './define.ts';
import { AUTOCOMMAND_FUNCTIONS } from './functions.ts';

/** What an autocommand changes is not what `.` repeats. */
function saveRepeat(editor: Editor): () => void {
  const repeat = editor.state.get(Repeat);
  const { last, previous } = repeat;
  repeat.last = last && { ...last };
  return () => Object.assign(repeat, { last, previous });
}

function checkIgnored(list: Bytes): void {
  const isKnown = (name: Bytes): boolean => name === '' || /^all$/i.test(name) || findEvent(name) !== undefined;
  if (!list.split(',').every(isKnown)) fail(E.invalidSetting(`eventignore=${list}`));
}

export function installAutocommands(editor: Editor): void {
  const groupNames = (): Bytes[] => [...editor.state.get(AutocommandGroups).names];
  addCommands(editor, AUTOCOMMAND_COMMANDS);
  addFunctions(editor, AUTOCOMMAND_FUNCTIONS);
  addFeatures(editor, 'autocmd');
  editor.state.get(Autocommands).keepers.push(
    () => saveLastSearch(editor),
    () => saveRepeat(editor),
  );
  watchOptions(editor, ['eventignore'], ({ value }) => checkIgnored(String(value)));
  addCompletion(editor, 'augroup', () => [...groupNames(), 'END'], { ignoresCase: true });
  addCompletion(
    editor,
    'event',
    (lead, arg) => [...(arg.length <= lead.length ? groupNames() : []), ...eventNames(), ...Object.keys(EVENT_ALIASES)],
    { ignoresCase: true },
  );
}

// Looking things up without tags: files in 'path', words in included files, and declarations.
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addMotions, addNormalKeys } from '../../modes/normal/table.ts';
import { DECLARATION_MOTIONS, SEARCH_DECLARATION } from './declaration.ts';
import { FIND_COMMANDS, GO_TO_FILE_KEYS } from './go-to-file.ts';
import { IDENTIFIER_COMMANDS, IDENTIFIER_KEYS } from './identifiers.ts';
import { definedNameStart, walkIncluded } from './included.ts';
import { Pattern } from '../../pattern/pattern.ts';
import type { Bytes } from '../../base/bytes.ts';

export function installLookup(editor: Editor): void {
  addCommands(editor, [...FIND_COMMANDS, ...IDENTIFIER_COMMANDS]);
  addNormalKeys(editor, [...GO_TO_FILE_KEYS, ...IDENTIFIER_KEYS]);
  addMotions(editor, DECLARATION_MOTIONS);
  addFunctions(editor, [SEARCH_DECLARATION]);
  addFeatures(editor, 'find_in_path');
}

/**
 * For completion: each line of the current file and those that it includes in which `pattern` matches; with
 * `onlyDefinitions`, the part of it from the defined name on. `file` is '' for the current one.
 */
export function* includedLines(
  editor: Editor,
  pattern: Pattern,
  onlyDefinitions: boolean,
): Iterable<{ text: Bytes; file: Bytes }> {
  for (const { text, source, inclusion } of walkIncluded(editor, { first: 1, last: Infinity })) {
    const start = inclusion ? undefined : onlyDefinitions ? definedNameStart(editor, text) : 0;
    if (start !== undefined && pattern.test(text.slice(start)))
      yield { text: text.slice(start), file: source.parent ? source.name : '' };
  }
}

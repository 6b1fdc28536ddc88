// Finding the command that the cursor is in, in a line that is not finished yet.
import type { Editor } from '../../editor/editor.ts';
import { Reader } from '../../vimscript/reader.ts';
import type { Bytes } from '../../base/bytes.ts';
import { VimError } from '../../base/errors.ts';
import { findCommand } from '../../interpreter/lookup.ts';
import { parseRange, type RangeSyntax } from '../../vimscript/statements/range.ts';
import { matchUserCommands } from '../../interpreter/user-commands/table.ts';
import { EditorSyntax } from '../../interpreter/syntax-rules.ts';
import { isLanguageCommand } from '../../vimscript/statements/parse-statement.ts';
import { type CommandSyntax, fullName, readCommandName } from '../../vimscript/statements/command-syntax.ts';

export interface CommandParts {
  readonly range: RangeSyntax | undefined;
  readonly nameStart: number;
  /** The text ends in the name, or before it. */
  readonly endsInName: boolean;
  readonly row: CommandSyntax | undefined;
  /** The full name; '' for an unknown command. */
  readonly name: string;
  readonly bang: boolean;
  readonly argStart: number;
}

const UP_TO_BAR = /(?:[^|\\\x16]|[\\\x16][^])*\|/y;
const EXPRESSION_UP_TO_BAR = /(?:[^|'"]|\|\||'[^']*'|"(?:[^"\\]|\\[^])*")*\|(?!\|)/y;

/** Where the next command starts, if the one at the reader ends before the text does. */
function nextCommand(editor: Editor, reader: Reader, row: CommandSyntax): number | undefined {
  if (typeof row.bar === 'function') {
    const end = reader.at + row.bar(reader.rest, editor.state.get(EditorSyntax));
    return reader.text[end] === '|' ? end + 1 : undefined;
  }
  const ending = isLanguageCommand(row) ? EXPRESSION_UP_TO_BAR : UP_TO_BAR;
  return row.bar !== 'included' && reader.read(ending) ? reader.at : undefined;
}

function readParts(editor: Editor, reader: Reader): CommandParts {
  reader.read(/[ \t:|]*/y);
  const range = parseRange(reader, editor.options.magic);
  reader.read(/[ \t:]*/y);
  const nameStart = reader.at;
  // A name that is still being typed may hold a wildcard, and with fuzzy matching it may start like `:k` or `:s`.
  const unfinished = editor.options.wildoptions.includes('fuzzy')
    ? /[a-zA-Z*][a-zA-Z\d*]*$/y
    : /[a-zA-Z]*\*[a-zA-Z*]*$/y;
  const written = reader.read(unfinished) || readCommandName(reader);
  const endsInName = reader.rest === '' && /^[a-zA-Z\d*]*$/.test(written);
  const row = /^[A-Z]/.test(written) ? matchUserCommands(editor, written).at(0) : undefined;
  const found = row ?? (written === '' ? undefined : findCommand(editor, written));
  const bang = found?.bang === true && reader.take('!');
  return {
    range,
    nameStart,
    bang,
    endsInName,
    row: found,
    name: found ? fullName(found) : '',
    argStart: reader.skipBlanks().at,
  };
}

/** The last command of `text` from `start` on, past bars and modifiers; undefined when its range is malformed. */
export function lastCommand(editor: Editor, text: Bytes, start = 0): CommandParts | undefined {
  const reader = new Reader(text, start);
  try {
    for (;;) {
      const parts = readParts(editor, reader);
      if (parts.endsInName || !parts.row) return parts;
      if (parts.name === 'filter' && !reader.read(/(?:(\W).*?\1|\w\S*)[ \t]/y)) return undefined;
      const next = parts.row.modifier || parts.name === 'hide' ? reader.at : nextCommand(editor, reader, parts.row);
      if (next === undefined) return parts;
      reader.at = next;
    }
  } catch (thrown) {
    if (thrown instanceof VimError) return undefined;
    throw thrown;
  }
}

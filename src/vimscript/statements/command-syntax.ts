// An Ex command's syntax is data, so that parsing, completion, `exists()` and help share one table.
import type { Bytes } from '../../base/bytes.ts';
import { Reader } from '../reader.ts';

/**
 * What the numbers of a range count. 'line' defaults to the cursor's line and 'all' to the whole buffer.
 * 'anyWindow' also takes a number that no window has, and 'count' takes only a number.
 */
export type RangeKind =
  | 'line'
  | 'all'
  | 'buffers'
  | 'loadedBuffers'
  | 'windows'
  | 'anyWindow'
  | 'tabs'
  | 'args'
  | 'quickfix'
  | 'number'
  | 'count';

export interface CommandSyntax {
  /** The optional part is in brackets: `s[ubstitute]`. */
  readonly name: string;
  readonly help: string;
  /** Without one, a range gives E481. */
  readonly range?: RangeKind;
  /** With no range it covers all the buffers, windows or the like. */
  readonly coversAll?: boolean;
  /** Address 0 stays 0. */
  readonly zero?: boolean;
  readonly bang?: boolean;
  /** A number may follow the name; it changes the range as for `:d 3` and `:b 3`. */
  readonly count?: boolean;
  readonly register?: 'read' | 'write';
  /** The flags `l`, `#` and `p` may follow. */
  readonly printFlags?: boolean;
  /** Without one, an argument gives E488. */
  readonly arg?: 'optional' | 'required';
  /** The argument holds file names: `%`, `#` and `<cword>` are replaced, and for 'one' wildcards and backslashes too. */
  readonly files?: 'one' | 'many';
  /** `+cmd` may come first. */
  readonly plusCommand?: boolean;
  /** `++opt` may come first. */
  readonly fileOptions?: boolean;
  /**
   * By default `|` ends the command and `"` starts a comment. With 'noComment' only `|` does, and with 'included'
   * neither. A function gets the rest of the line and gives the offset at which the command ends.
   */
  readonly bar?: 'noComment' | 'included' | ((rest: Bytes, rules: SyntaxRules) => number);
  /** It goes before another command, like `:silent`. */
  readonly modifier?: 'plain' | 'withPattern';
  /** Needs 'modifiable'. */
  readonly edits?: boolean;
  /** Allowed in the sandbox. */
  readonly sandbox?: boolean;
  /** May leave the buffer or window, so it is refused in the command-line window and while the text is locked. */
  readonly leaves?: boolean;
  /** The built-in extra that it belongs to. It exists only while that is on, and gives way to any user command. */
  readonly extra?: string;
  /** A name of `:help :command-complete`. */
  readonly complete?: string;
}

/** All that parsing depends on, besides the text. */
export interface SyntaxRules {
  /** That of `:scriptversion`. */
  readonly version: number;
  readonly magic: boolean;
  readonly cpoptions: Bytes;
  readonly grepprg: Bytes;
  /** The built-in command that a name, or a short form of one, stands for. */
  findCommand(written: Bytes): CommandSyntax | undefined;
  findUserCommand(written: Bytes): CommandSyntax | undefined;
}

/** `:k` takes its mark, and `:s` its flags, with no space between. */
const ONE_LETTER = /k(?!ee)|s(?=c(?![sr]|.[i]|..p)|g|i(?![mlg])|I|r(?!e))/y;
/** `:dl` and `:deletep` are `:delete` with a flag. */
const DELETE_WITH_FLAG = /d(?:e(?:l(?:e(?:te?)?)?)?)?(?=[lp](?![a-zA-Z]))/y;
const NAME = /[A-Z][a-zA-Z\d]*|(?:py|vim9)[a-zA-Z\d]*|[a-zA-Z]+|[@*!=><&~#]/y;

export function readCommandName(reader: Reader): Bytes {
  if (reader.isAt('ks')) return reader.read(ONE_LETTER) || reader.read(NAME);
  return (reader.isAt('d') && !reader.sees(/del\b/y) && reader.read(DELETE_WITH_FLAG)) || reader.read(NAME);
}

export const fullName = ({ name }: CommandSyntax): string => (name.endsWith(']') ? name.replace(/[[\]]/g, '') : name);

/** The rows by their names and short forms. */
export class CommandTable<Row extends CommandSyntax> {
  readonly rows: Row[] = [];
  /** Filled by the first look-up. */
  private readonly byInitial = new Map<string, Row[]>();
  /** By each spelling that has been looked up. */
  private readonly found = new Map<Bytes, Row | undefined>();

  add(rows: readonly Row[]): void {
    this.rows.push(...rows);
    this.byInitial.clear();
    this.found.clear();
  }

  find(written: Bytes): Row | undefined {
    if (!this.found.has(written)) this.found.set(written, this.search(written));
    return this.found.get(written);
  }

  private search(name: Bytes): Row | undefined {
    const mayFit = (row: Row): boolean => name.length < 2 || row.name[1] === name[1] || row.name[1] === '[';
    const fitting = this.startingWith(name[0]).filter((row) => mayFit(row) && fullName(row).startsWith(name));
    return (
      fitting.find((row) => fullName(row) === name) ??
      fitting.find((row) => name.startsWith(row.name.split('[')[0])) ??
      fitting.find((row) => name.length > 2 || row.extra)
    );
  }

  private startingWith(initial: string): readonly Row[] {
    const { rows, byInitial } = this;
    if (byInitial.size === 0) {
      for (const row of rows) {
        const alike = byInitial.get(row.name[0]);
        if (alike) alike.push(row);
        else byInitial.set(row.name[0], [row]);
      }
    }
    return byInitial.get(initial) ?? [];
  }
}

// The few commands whose syntax differs from what their row can say.

interface Quirks {
  /** A `!` after the name is the delimiter of a pattern. */
  readonly bangDelimits?: boolean;
  /** `l` or `p` right after the name is a print flag, where after a space it is a register. */
  readonly joinsFlag?: boolean;
  /** Writing the name again makes it act more often. */
  readonly repeats?: boolean;
  /** It takes a bar, but ends at a line break. */
  readonly endsAtLineBreak?: boolean;
  /** An argument that starts with `!` is a shell command; with 'orBang' so is one after a `!` on the name. */
  readonly filters?: 'byArgument' | 'orBang';
  /** Where a double quote names a register and starts no comment. */
  readonly quotedRegister?: RegExp;
  /** Lines of text follow it. */
  readonly takesLines?: boolean;
  /** A `{` block of Vim9 script may follow it. */
  readonly takesBlock?: boolean;
  /** Given one line in a closed fold, it works on that line and not on the fold. */
  readonly ignoresFold?: boolean;
  /** Its range may end just below the last line. */
  readonly reachesPastEnd?: boolean;
  /** It takes every form of address, whatever its range counts. */
  readonly takesAnyAddress?: boolean;
}

const NONE: Quirks = {};

const QUIRKS = new Map<string, Quirks>(
  Object.entries({
    '!': { endsAtLineBreak: true },
    '<': { repeats: true },
    '=': { ignoresFold: true },
    '>': { repeats: true },
    '@': { quotedRegister: /"/y, ignoresFold: true },
    append: { takesLines: true, ignoresFold: true },
    autocmd: { takesBlock: true },
    call: { ignoresFold: true },
    change: { takesLines: true },
    command: { takesBlock: true },
    delete: { joinsFlag: true },
    diffget: { reachesPastEnd: true },
    diffput: { reachesPastEnd: true },
    global: { endsAtLineBreak: true },
    insert: { takesLines: true, ignoresFold: true },
    k: { ignoresFold: true },
    mark: { ignoresFold: true },
    normal: { ignoresFold: true },
    read: { filters: 'orBang' },
    redir: { quotedRegister: /@"/y },
    smagic: { bangDelimits: true },
    snomagic: { bangDelimits: true },
    substitute: { bangDelimits: true },
    terminal: { endsAtLineBreak: true },
    update: { filters: 'byArgument' },
    vglobal: { endsAtLineBreak: true },
    write: { filters: 'byArgument' },
  } satisfies Record<string, Quirks>),
);

const USER_COMMAND: Quirks = { ignoresFold: true, takesAnyAddress: true };

export const isUserCommandName = (name: string): boolean => name[0] >= 'A' && name[0] <= 'Z';

export const quirksOf = (name: string): Quirks => QUIRKS.get(name) ?? (isUserCommandName(name) ? USER_COMMAND : NONE);

// The `v:` variables. The part of the editor that one is about keeps it up to date.
import type { Editor } from '../../editor/editor.ts';
import { lastSearch } from '../../editor/last-search.ts';
import { toNumber, toText, TYPE_NAMES, typeOf } from '../../vimscript/convert.ts';
import { VimDict } from '../../vimscript/dict.ts';
import { FIXED, isNumber, MAX_NUMBER, MIN_NUMBER, NONE, type Value, VimList } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import { MAX_COL } from '../../text/position.ts';

type Access = 'writable' | 'not in sandbox';
/** A function makes a first value that no two editors may share. */
type Row = readonly [initial: Value | (() => Value), help: string, access?: Access];

const list = (): Value => new VimList();
const dict = (): Value => new VimDict();
const fixedDict = (): Value => Object.assign(new VimDict(), { lock: FIXED });

const typeRow = (type: (typeof TYPE_NAMES)[number]): Row => [
  TYPE_NAMES.indexOf(type),
  `What type() gives for a ${type}`,
];

export const VIM_VARIABLES: Readonly<Record<string, Row>> = {
  argv: [list, 'The arguments that the editor was started with'],
  beval_bufnr: [0, 'The buffer under the mouse pointer'],
  beval_col: [0, 'The column under the mouse pointer'],
  beval_lnum: [0, 'The line under the mouse pointer'],
  beval_text: ['', 'The word under the mouse pointer'],
  beval_winid: [0, 'The id of the window under the mouse pointer'],
  beval_winnr: [0, 'The number of the window under the mouse pointer'],
  char: ['', 'The char being typed, for InsertCharPre and abbreviations', 'writable'],
  charconvert_from: ['', "The encoding that 'charconvert' converts from"],
  charconvert_to: ['', "The encoding that 'charconvert' converts to"],
  cmdarg: ['', 'The ++ options of the command that reads or writes a file'],
  cmdbang: [0, 'Whether the command that reads or writes a file has a !'],
  collate: ['C', 'The locale for sorting'],
  colornames: [dict, 'The colours that have a name'],
  completed_item: [dict, 'The item that Insert completion last chose', 'writable'],
  count: [0, 'The count of the Normal mode command, or 0'],
  count1: [1, 'The count of the Normal mode command, or 1'],
  ctype: ['C', 'The locale for characters'],
  dying: [0, 'Above 0 after a deadly signal'],
  echospace: [79, 'How many cells a message may take without a hit-enter prompt'],
  errmsg: ['', 'The last error', 'writable'],
  errors: [list, 'The failures of the assert functions', 'writable'],
  event: [fixedDict, 'Details of the event being handled'],
  exception: ['', 'The exception that was caught'],
  exiting: [null, 'The exit status, once the editor is exiting'],
  false: [false, 'The Boolean for no'],
  fcs_choice: ['', 'What to do after FileChangedShell', 'writable'],
  fcs_reason: ['', 'Why FileChangedShell happened'],
  fname: ['', "The file name for 'includeexpr'"],
  fname_diff: ['', "The patch for 'patchexpr'"],
  fname_in: ['', 'The input file of an expression option'],
  fname_new: ['', "The newer file for 'diffexpr'"],
  fname_out: ['', 'The output file of an expression option'],
  folddashes: ['', "A dash for each level of the fold, for 'foldtext'", 'not in sandbox'],
  foldend: [0, "The last line of the fold, for 'foldtext'", 'not in sandbox'],
  foldlevel: [0, "The level of the fold, for 'foldtext'", 'not in sandbox'],
  foldstart: [0, "The first line of the fold, for 'foldtext'", 'not in sandbox'],
  hlsearch: [0, 'Whether the matches of the last search are highlighted', 'writable'],
  insertmode: ['', 'The kind of Insert mode, for its events'],
  lang: ['C', 'The locale for messages'],
  lc_time: ['C', 'The locale for times'],
  lnum: [0, 'The line that an expression option is evaluated for', 'not in sandbox'],
  maxcol: [MAX_COL, 'A column past the end of any line'],
  mouse_col: [0, 'The column of the click that getchar() read', 'writable'],
  mouse_lnum: [0, 'The line of the click that getchar() read', 'writable'],
  mouse_win: [0, 'The window number of the click that getchar() read', 'writable'],
  mouse_winid: [0, 'The window id of the click that getchar() read', 'writable'],
  none: [NONE, 'No value at all'],
  null: [null, 'The null of JSON'],
  numbermax: [MAX_NUMBER, 'The largest Number'],
  numbermin: [MIN_NUMBER, 'The smallest Number'],
  numbersize: [64, 'The bits in a Number'],
  oldfiles: [list, 'The files that were edited in earlier sessions', 'writable'],
  operator: ['', 'The last operator'],
  option_command: ['', 'The command that set the option, for OptionSet'],
  option_new: ['', 'The new value, for OptionSet'],
  option_old: ['', 'The old value, for OptionSet'],
  option_oldglobal: ['', 'The old global value, for OptionSet'],
  option_oldlocal: ['', 'The old local value, for OptionSet'],
  option_type: ['', 'Whether the local or the global value was set, for OptionSet'],
  prevcount: [0, 'The count of the Normal mode command before this one'],
  profiling: [0, 'Whether :profile has been started'],
  progname: ['', 'The name that the editor was started by'],
  progpath: ['', 'The command that starts the editor'],
  register: ['"', 'The register of the Normal mode command'],
  scrollstart: ['', 'The script that made the screen scroll', 'writable'],
  searchforward: [1, 'Whether the last search went forward', 'writable'],
  servername: ['', 'Always empty, as there is no server'],
  shell_error: [0, 'The exit status of the last shell command'],
  sizeofint: [4, 'The bytes in a C int'],
  sizeoflong: [8, 'The bytes in a C long'],
  sizeofpointer: [8, 'The bytes in a C pointer'],
  statusmsg: ['', 'The last message that was no error', 'writable'],
  swapchoice: ['', 'What to do after SwapExists', 'writable'],
  swapcommand: ['', 'The command that is to run once the file is open, for SwapExists'],
  swapname: ['', 'The journal that was found, for SwapExists'],
  t_blob: typeRow('Blob'),
  t_bool: typeRow('Boolean'),
  t_channel: typeRow('Channel'),
  t_class: [12, 'What type() would give for a Vim9 class'],
  t_dict: typeRow('Dictionary'),
  t_float: typeRow('Float'),
  t_func: typeRow('Funcref'),
  t_job: typeRow('Job'),
  t_list: typeRow('List'),
  t_none: typeRow('Special'),
  t_number: typeRow('Number'),
  t_object: [13, 'What type() would give for a Vim9 object'],
  t_string: typeRow('String'),
  termblinkresp: ['', "The terminal's answer about a blinking cursor"],
  termrbgresp: ['', "The terminal's answer about its background"],
  termresponse: ['', "The terminal's answer about its version"],
  termrfgresp: ['', "The terminal's answer about its foreground"],
  termstyleresp: ['', "The terminal's answer about its cursor's shape"],
  termu7resp: ['', "The terminal's answer about ambiguous widths"],
  testing: [0, 'Set by a test suite', 'writable'],
  this_session: ['', 'The session file that was last read or written', 'writable'],
  throwpoint: ['', 'Where the caught exception was thrown'],
  true: [true, 'The Boolean for yes'],
  version: [900, 'The version of Vim that this editor matches'],
  versionlong: [9002142, 'The same with its patch level'],
  vim_did_enter: [0, 'Whether start-up is over'],
  warningmsg: ['', 'The last warning', 'writable'],
  windowid: [0, 'Always 0, as there is no GUI'],
};

export function addVimVariables({ vimVariables }: Editor): void {
  const readOnly = new Set(['key', 'val']);
  for (const name in VIM_VARIABLES) {
    const row = VIM_VARIABLES[name];
    const initial = row[0];
    if (!vimVariables.has(name)) vimVariables.set(name, typeof initial === 'function' ? initial() : initial);
    if (!row[2]) readOnly.add(name);
  }
  vimVariables.readOnlyKeys = readOnly;
  vimVariables.lock = FIXED;
}

/** A `v:` variable keeps its type. */
export function assignVimVariable(editor: Editor, key: Bytes, old: Value, given: Value): void {
  if (editor.context.sandbox && VIM_VARIABLES[key]?.[2] === 'not in sandbox') {
    fail(E.cannotSetVariableInSandbox(key));
  }
  const value = typeof old === 'string' ? toText(given) : isNumber(old) ? toNumber(given) : given;
  if (typeOf(value) !== typeOf(old)) fail(E.wrongVimVariableType(key));
  if (key === 'searchforward') lastSearch(editor).setDirection(value !== 0);
  else if (key === 'hlsearch') lastSearch(editor).setHighlighted(value !== 0);
  else editor.vimVariables.set(key, value);
}

// What Vim has and tvim leaves out on purpose. The commands are known so that they give a clear error, and so that
// a script can keep them in a branch that is not taken; `exists()` and `has()` deny them all.
import type { Bytes } from '../../text/bytes.ts';
import { fail } from '../../text/errors.ts';
import type { CommandRow, LanguageCommand } from '../command.ts';
import type { Action } from '../flow.ts';
import type { Parsing } from '../statement.ts';

/** Each list has blanks between its names. */
interface Omission {
  readonly what: string;
  readonly commands?: string;
  readonly functions?: string;
  readonly features?: string;
}

const OMISSIONS: readonly Omission[] = [
  {
    what: 'Vim9 script',
    commands: 'vim9[cmd] imp[ort] exp[ort] var final defc[ompile] disa[ssemble] class endclass public static',
    functions: 'exists_compiled',
    features: 'vim9script',
  },
  {
    what: 'an interface to another language',
    commands: `lua luado luafile mz[scheme] mzf[ile] pe[rl] perld[o] py[thon] pyd[o] pyf[ile] py3 python3 py3d[o]
      py3f[ile] pyx pythonx pyxd[o] pyxf[ile] rub[y] rubyd[o] rubyf[ile] tcl tcld[o] tclf[ile]`,
    functions: 'luaeval mzeval perleval pyeval py3eval pyxeval rubyeval libcall libcallnr',
    features: 'lua mzscheme perl python python3 pythonx ruby tcl libcall',
  },
  {
    what: 'a GUI',
    commands: 'gu[i] gv[im] promptf[ind] promptr[epl] helpf[ind] sim[alt] te[aroff] xr[estore]',
    functions: 'browse browsedir foreground getfontname getimstatus',
    features: 'browse gui gui_running gui_gtk gui_gtk2 gui_gtk3 gui_mac gui_motif gui_win32 toolbar x11 xim',
  },
  {
    what: 'remote control',
    commands: 'nb[key] nbc[lose] nbs[tart]',
    functions: `remote_expr remote_foreground remote_peek remote_read remote_send remote_startserver server2client
      serverlist`,
    features: 'clientserver netbeans_intg netbeans_enabled',
  },
  {
    what: 'cscope',
    commands: 'cs[cope] cst[ag] lcs[cope] scs[cope]',
    functions: 'cscope_connection',
    features: 'cscope',
  },
  { what: 'sound', functions: 'sound_clear sound_playevent sound_playfile sound_stop', features: 'sound' },
  { what: 'another system', functions: 'debugbreak', features: 'amiga mac macunix osx vms win32 win32unix win64' },
  {
    what: "Vim's own internals",
    commands: 'debugg[reedy] smi[le]',
    functions: `test_alloc_fail test_autochdir test_getvalue test_gui_event test_ignore_error test_mswin_event
      test_refcount test_unknown test_void`,
  },
];

const namesIn = (list = ''): string[] => list.match(/\S+/g) ?? [];

const omissionWith = (kind: 'commands' | 'functions' | 'features', name: Bytes): Omission | undefined =>
  OMISSIONS.find((omission) => namesIn(omission[kind]?.replace(/[[\]]/g, '')).includes(name));

const reason = ({ what }: Omission): string => `it belongs to ${what}, which tvim does not support`;

function compile({ reader, program, name }: Parsing): Action {
  const hereDocument = /^<<[ \t]*(trim\b)?[ \t]*(.*)/.exec(reader.read(/[^\n]*/y));
  for (let line; hereDocument && (line = program.takeLine('raw'));) {
    if ((hereDocument[1] ? line.text.replace(/^[ \t]+/, '') : line.text) === (hereDocument[2] || '.')) break;
  }
  const omission = omissionWith('commands', name);
  return () =>
    fail(`E319: Sorry, the command is not available in this version${omission ? `: ${reason(omission)}` : ''}`);
}

export const UNSUPPORTED_COMMANDS: readonly LanguageCommand[] = OMISSIONS.flatMap((omission) =>
  namesIn(omission.commands).map((name) => ({
    name,
    help: `Not available: ${reason(omission)}`,
    range: 'line',
    bang: true,
    compile,
  })),
);

export const isUnsupported = (row: CommandRow): boolean => 'compile' in row && row.compile === compile;

/** Some other Vim may have it, which is what `has(name, 1)` asks. */
export const isOmittedFeature = (name: Bytes): boolean => omissionWith('features', name) !== undefined;

export function unknownFunction(name: Bytes): never {
  const omission = omissionWith('functions', name);
  return fail(`E117: Unknown function: ${name}${omission ? ` (${reason(omission)})` : ''}`);
}

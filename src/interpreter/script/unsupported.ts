// What Vim has and tvim leaves out on purpose. The commands are known so that they give a clear error, and so that
// a script can keep them in a branch that is not taken; `exists()` and `has()` deny them all.
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { CommandRow } from '../command.ts';
import {
  isLanguageCommand,
  type LanguageCommand,
  StatementParser,
} from '../../vimscript/statements/parse-statement.ts';
import type { StatementNode } from '../../vimscript/statements/tree.ts';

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
    commands: 'vim9[cmd] imp[ort] exp[ort] var defc[ompile] disa[ssemble] class endclass public static',
    functions: 'exists_compiled',
    features: 'vim9script',
  },
  {
    what: 'an interface to another language',
    commands: `lua luado luafile mz[scheme] mzf[ile] pe[rl] perld[o] py[thon] pyd[o] pyf[ile] py3 python3 py3d[o]
      py3f[ile] pyx pythonx pyxd[o] pyxf[ile] rub[y] rubyd[o] rubyf[ile] tcl tcld[o] tclf[ile]`,
    functions: 'luaeval mzeval perleval pyeval py3eval pyxeval rubyeval libcall libcallnr',
    features: `lua mzscheme perl python python_compiled python_dynamic python3 python3_compiled python3_dynamic pythonx
      ruby tcl libcall`,
  },
  {
    what: 'a GUI',
    commands: 'gu[i] gv[im] promptf[ind] promptr[epl] helpf[ind] sim[alt] te[aroff] xr[estore]',
    functions: 'browse browsedir foreground getfontname getimstatus',
    features: `balloon_eval balloon_multiline browse browsefilter dialog_gui directx dnd drop_file footer gui gui_athena
      gui_gnome gui_gtk gui_gtk2 gui_gtk3 gui_haiku gui_mac gui_motif gui_photon gui_running gui_win32 mouseshape
      multi_byte_ime toolbar winaltkeys x11 xfontset xim xpm xpm_w32 xsmp xsmp_interact xterm_clipboard xterm_save`,
  },
  {
    what: 'remote control',
    commands: 'nb[key] nbc[lose] nbs[tart]',
    functions: `remote_expr remote_foreground remote_peek remote_read remote_send remote_startserver server2client
      serverlist`,
    features: 'autoservername clientserver netbeans_intg netbeans_enabled ole',
  },
  {
    what: 'cscope',
    commands: 'cs[cope] cst[ag] lcs[cope] scs[cope]',
    functions: 'cscope_connection',
    features: 'cscope',
  },
  { what: 'sound', functions: 'sound_clear sound_playevent sound_playfile sound_stop', features: 'sound' },
  {
    what: 'another system',
    functions: 'debugbreak',
    features: `amiga arp bsd conpty ebcdic haiku hpux mac macunix mouse_dec mouse_gpm mouse_gpm_enabled mouse_netterm
      mouse_pterm mouse_sysmouse mouse_urxvt osx osxdarwin qnx sun vcon vms vtp win32 win32unix win64`,
  },
  { what: 'right-to-left text', features: 'arabic rightleft' },
  {
    what: "Vim's own internals",
    commands: 'smi[le]',
    functions: `test_alloc_fail test_autochdir test_getvalue test_gui_event test_ignore_error test_mswin_event
      test_refcount test_unknown test_void`,
    features: 'acl all_builtin_terms builtin_terms debug gettext sodium system tgetent',
  },
];

const namesIn = (list = ''): string[] => list.match(/\S+/g) ?? [];

const omissionWith = (kind: 'commands' | 'functions' | 'features', name: Bytes): Omission | undefined =>
  OMISSIONS.find((omission) => namesIn(omission[kind]?.replace(/[[\]]/g, '')).includes(name));

const reason = ({ what }: Omission): string => `it belongs to ${what}, which tvim does not support`;

function parse({ reader, lines }: StatementParser): StatementNode {
  const hereDocument = /^<<[ \t]*(trim\b)?[ \t]*(.*)/.exec(reader.read(/[^\n]*/y));
  for (let line; hereDocument && (line = lines.takeLine('raw'));) {
    if ((hereDocument[1] ? line.text.replace(/^[ \t]+/, '') : line.text) === (hereDocument[2] || '.')) break;
  }
  return { kind: 'unsupported' };
}

export function refuseUnsupported(name: Bytes): never {
  const omission = omissionWith('commands', name);
  return fail(E.commandNotAvailable(omission ? `: ${reason(omission)}` : ''));
}

export const UNSUPPORTED_COMMANDS: readonly LanguageCommand[] = OMISSIONS.flatMap((omission) =>
  namesIn(omission.commands).map((name) => ({
    name,
    help: `Not available: ${reason(omission)}`,
    range: 'line',
    bang: true,
    parse,
  })),
);

export const isUnsupported = (row: CommandRow): boolean => isLanguageCommand(row) && row.parse === parse;

/** Some other Vim may have it, which is what `has(name, 1)` asks. */
export const isOmittedFeature = (name: Bytes): boolean => omissionWith('features', name) !== undefined;

export const isOmittedFunction = (name: Bytes): boolean => omissionWith('functions', name) !== undefined;

export function unknownFunction(name: Bytes): never {
  const omission = omissionWith('functions', name);
  return fail(E.unknownFunction(`${name}${omission ? ` (${reason(omission)})` : ''}`));
}

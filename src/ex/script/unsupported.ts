// Vim's commands for other languages and for a GUI. They are known so that they give a clear error, and so that
// a script can keep them in a branch that is not taken.
import { fail } from '../../text/errors.ts';
import type { CommandRow, LanguageCommand } from '../command.ts';
import type { Action } from '../program.ts';
import type { Parsing } from '../statement.ts';

const NAMES = `lua mz[scheme] pe[rl] py[thon] py3 python3 pyx pythonx rub[y] tcl
  luado luafile mzf[ile] perld[o] pyd[o] pyf[ile] py3d[o] py3f[ile] pyxd[o] pyxf[ile] rubyd[o] rubyf[ile]
  tcld[o] tclf[ile] gu[i] gv[im] promptf[ind] promptr[epl] helpf[ind] sim[alt] te[aroff] nb[key] nbc[lose] nbs[tart]
  xr[estore] cs[cope] cst[ag] lcs[cope] scs[cope] vim9[cmd] imp[ort] exp[ort] var final defc[ompile] disa[ssemble] class endclass
  public static`;

const refusal = (): never => fail('E319: Sorry, the command is not available in this version');

function compile({ reader, program }: Parsing): Action {
  const hereDocument = /^<<[ \t]*(trim\b)?[ \t]*(.*)/.exec(reader.read(/[^\n]*/y));
  if (!hereDocument) return refusal;
  const marker = hereDocument[2] || '.';
  for (let line; (line = program.takeLine(true));) {
    if ((hereDocument[1] ? line.text.replace(/^[ \t]+/, '') : line.text) === marker) break;
  }
  return refusal;
}

export const UNSUPPORTED_COMMANDS: readonly LanguageCommand[] = NAMES.split(/\s+/).map((name) => ({
  name,
  help: 'Not available',
  range: 'line',
  bang: true,
  compile,
}));

export const isUnsupported = (row: CommandRow): boolean => 'compile' in row && row.compile === compile;

// The highlight groups that the editor itself draws with.
import type { HighlightAttributes } from './highlights.ts';

const LOOKS: readonly (readonly [name: string, always: string, light?: string, dark?: string])[] = [
  ['SpecialKey', 'term=bold', 'ctermfg=4 guifg=Blue', 'ctermfg=81 guifg=Cyan'],
  ['EndOfBuffer', ''],
  ['NonText', 'term=bold ctermfg=12 gui=bold guifg=Blue'],
  ['Directory', 'term=bold', 'ctermfg=4 guifg=Blue', 'ctermfg=159 guifg=Cyan'],
  ['ErrorMsg', 'term=standout ctermfg=15 ctermbg=1 guifg=White guibg=Red'],
  ['IncSearch', 'term=reverse cterm=reverse gui=reverse'],
  ['Search', 'term=reverse ctermbg=11 guibg=Yellow', '', 'ctermfg=0 guifg=Black'],
  ['CurSearch', ''],
  ['MoreMsg', 'term=bold gui=bold guifg=SeaGreen', 'ctermfg=2', 'ctermfg=121'],
  ['ModeMsg', 'term=bold cterm=bold gui=bold'],
  ['LineNr', 'term=underline', 'ctermfg=130 guifg=Brown', 'ctermfg=11 guifg=Yellow'],
  ['LineNrAbove', ''],
  ['LineNrBelow', ''],
  ['CursorLineNr', 'term=bold cterm=underline gui=bold', 'ctermfg=130 guifg=Brown', 'ctermfg=11 guifg=Yellow'],
  ['CursorLineSign', ''],
  ['CursorLineFold', ''],
  ['Question', 'term=standout gui=bold', 'ctermfg=2 guifg=SeaGreen', 'ctermfg=121 guifg=Green'],
  ['StatusLine', 'term=bold,reverse cterm=bold,reverse gui=bold,reverse'],
  ['StatusLineNC', 'term=reverse cterm=reverse gui=reverse'],
  ['VertSplit', 'term=reverse cterm=reverse gui=reverse'],
  ['Title', 'term=bold gui=bold guifg=Magenta', 'ctermfg=5', 'ctermfg=225'],
  ['Visual', 'ctermfg=0 ctermbg=248', 'guifg=Black guibg=LightGrey', 'guifg=LightGrey guibg=#575757'],
  ['VisualNOS', ''],
  ['WarningMsg', 'term=standout guifg=Red', 'ctermfg=1', 'ctermfg=224'],
  ['WildMenu', 'term=standout ctermfg=0 ctermbg=11 guifg=Black guibg=Yellow'],
  [
    'Folded',
    'term=standout',
    'ctermfg=4 ctermbg=248 guifg=DarkBlue guibg=LightGrey',
    'ctermfg=14 ctermbg=242 guifg=Cyan guibg=DarkGrey',
  ],
  [
    'FoldColumn',
    'term=standout guibg=Grey',
    'ctermfg=4 ctermbg=248 guifg=DarkBlue',
    'ctermfg=14 ctermbg=242 guifg=Cyan',
  ],
  ['DiffAdd', 'term=bold', 'ctermbg=81 guibg=LightBlue', 'ctermbg=4 guibg=DarkBlue'],
  ['DiffChange', 'term=bold', 'ctermbg=225 guibg=LightMagenta', 'ctermbg=5 guibg=DarkMagenta'],
  ['DiffDelete', 'term=bold ctermfg=12 gui=bold guifg=Blue', 'ctermbg=159 guibg=LightCyan', 'ctermbg=6 guibg=DarkCyan'],
  ['DiffText', 'term=reverse cterm=bold ctermbg=9 gui=bold guibg=Red'],
  [
    'SignColumn',
    'term=standout guibg=Grey',
    'ctermfg=4 ctermbg=248 guifg=DarkBlue',
    'ctermfg=14 ctermbg=242 guifg=Cyan',
  ],
  ['Conceal', 'ctermfg=7 ctermbg=242 guifg=LightGrey guibg=DarkGrey'],
  ['SpellBad', 'term=reverse gui=undercurl guisp=Red', 'ctermbg=224', 'ctermbg=9'],
  ['SpellCap', 'term=reverse gui=undercurl guisp=Blue', 'ctermbg=81', 'ctermbg=12'],
  ['SpellRare', 'term=reverse gui=undercurl guisp=Magenta', 'ctermbg=225', 'ctermbg=13'],
  ['SpellLocal', 'term=underline ctermbg=14 gui=undercurl', 'guisp=DarkCyan', 'guisp=Cyan'],
  ['Pmenu', 'ctermfg=0', 'ctermbg=225 guibg=LightMagenta', 'ctermbg=13 guibg=Magenta'],
  ['PmenuSel', '', 'ctermfg=0 ctermbg=7 guibg=Grey', 'ctermfg=242 ctermbg=0 guibg=DarkGrey'],
  ['PmenuSbar', 'ctermbg=248 guibg=Grey'],
  ['PmenuThumb', '', 'ctermbg=0 guibg=Black', 'ctermbg=15 guibg=White'],
  [
    'TabLine',
    'term=underline cterm=underline gui=underline',
    'ctermfg=0 ctermbg=7 guibg=LightGrey',
    'ctermfg=15 ctermbg=242 guibg=DarkGrey',
  ],
  ['TabLineSel', 'term=bold cterm=bold gui=bold'],
  ['TabLineFill', 'term=reverse cterm=reverse gui=reverse'],
  ['CursorColumn', 'term=reverse', 'ctermbg=7 guibg=Grey90', 'ctermbg=242 guibg=Grey40'],
  ['CursorLine', 'term=underline cterm=underline', 'guibg=Grey90', 'guibg=Grey40'],
  ['ColorColumn', 'term=reverse', 'ctermbg=224 guibg=LightRed', 'ctermbg=1 guibg=DarkRed'],
  ['QuickFixLine', ''],
  [
    'StatusLineTerm',
    'term=bold,reverse cterm=bold gui=bold guifg=bg',
    'ctermfg=15 ctermbg=2 guibg=DarkGreen',
    'ctermfg=0 ctermbg=121 guibg=LightGreen',
  ],
  [
    'StatusLineTermNC',
    'term=reverse guifg=bg',
    'ctermfg=15 ctermbg=2 guibg=DarkGreen',
    'ctermfg=0 ctermbg=121 guibg=LightGreen',
  ],
  ['Normal', ''],
  ['MatchParen', 'term=reverse', 'ctermbg=14 guibg=Cyan', 'ctermbg=6 guibg=DarkCyan'],
  ['ToolbarLine', 'term=underline', 'ctermbg=7 guibg=LightGrey', 'ctermbg=242 guibg=Grey50'],
  [
    'ToolbarButton',
    'cterm=bold gui=bold',
    'ctermfg=15 ctermbg=242 guifg=White guibg=Grey40',
    'ctermfg=0 ctermbg=7 guifg=Black guibg=LightGrey',
  ],
];

export const DEFAULT_LINKS: readonly (readonly [name: string, target: string])[] = [
  ['EndOfBuffer', 'NonText'],
  ['CurSearch', 'Search'],
  ['CursorLineSign', 'SignColumn'],
  ['CursorLineFold', 'FoldColumn'],
  ['QuickFixLine', 'Search'],
];

export function defaultLooks(isDark: boolean): [name: string, look: HighlightAttributes][] {
  return LOOKS.map(([name, always, light = '', dark = '']) => {
    const settings = `${always} ${isDark ? dark : light}`.split(' ').filter(Boolean);
    return [name, Object.fromEntries(settings.map((setting) => setting.split('=')))];
  });
}

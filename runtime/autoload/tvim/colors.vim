" Builds a colour scheme from a palette of a few named colours.

" Each group's foreground, background and style, by the palette's names; '-' is none.
let s:groups = {
      \ 'Normal': 'text back', 'Comment': 'faint', 'Constant': 'orange', 'String': 'green', 'Special': 'cyan',
      \ 'Identifier': 'blue', 'Statement': 'purple', 'PreProc': 'red', 'Type': 'yellow', 'Underlined': 'blue - underline',
      \ 'Ignore': 'faint', 'Error': 'back red', 'Todo': 'back yellow bold', 'Title': 'orange - bold',
      \ 'Added': 'green', 'Changed': 'blue', 'Removed': 'red', 'Directory': 'blue', 'NonText': 'faint',
      \ 'EndOfBuffer': 'faint', 'SpecialKey': 'faint', 'Conceal': 'faint', 'LineNr': 'faint', 'CursorLineNr': 'yellow panel',
      \ 'CursorLine': '- panel', 'CursorColumn': '- panel', 'ColorColumn': '- panel', 'SignColumn': 'faint',
      \ 'FoldColumn': 'faint', 'Folded': 'faint panel', 'VertSplit': 'chosen chosen', 'StatusLine': 'text chosen bold',
      \ 'StatusLineNC': 'faint panel', 'StatusLineTerm': 'back green bold', 'StatusLineTermNC': 'green panel',
      \ 'TabLine': 'faint panel', 'TabLineSel': 'text chosen bold', 'TabLineFill': '- panel', 'Visual': '- chosen',
      \ 'Search': 'back yellow', 'IncSearch': 'back orange', 'MatchParen': 'orange chosen bold', 'WildMenu': 'back blue',
      \ 'Pmenu': 'text panel', 'PmenuSel': 'back blue', 'PmenuSbar': '- chosen', 'PmenuThumb': '- faint',
      \ 'ErrorMsg': 'back red', 'WarningMsg': 'orange', 'ModeMsg': 'text - bold', 'MoreMsg': 'green', 'Question': 'green',
      \ 'QuickFixLine': '- chosen', 'DiffAdd': 'green panel', 'DiffChange': '- panel', 'DiffDelete': 'red panel',
      \ 'DiffText': 'back blue', 'SpellBad': 'red - underline', 'SpellCap': 'blue - underline',
      \ 'SpellRare': 'purple - underline', 'SpellLocal': 'cyan - underline'}

let s:cube = [0, 95, 135, 175, 215, 255]

" The RGB of an index of the 256-colour palette, so that a scheme looks the same with 'termguicolors'.
function! s:Rgb(index) abort
  let cell = a:index - 16
  let parts = a:index >= 232 ? repeat([a:index * 10 - 2312], 3) : [s:cube[cell / 36], s:cube[cell / 6 % 6], s:cube[cell % 6]]
  return printf('#%02x%02x%02x', parts[0], parts[1], parts[2])
endfunction

function! s:Color(palette, side, name) abort
  let index = get(a:palette, a:name, -1)
  return printf('cterm%s=%s gui%s=%s', a:side, index < 0 ? 'NONE' : index, a:side, index < 0 ? 'NONE' : s:Rgb(index))
endfunction

" `palette` gives an index from 16 to 255 for each name used above.
function! tvim#colors#Apply(name, background, palette) abort
  unlet! g:colors_name
  let &background = a:background
  highlight clear
  let g:colors_name = a:name
  for [group, look] in items(s:groups)
    let [foreground, background, style] = (split(look) + ['-', '-'])[:2]
    let style = style ==# '-' ? 'NONE' : style
    execute 'highlight' group s:Color(a:palette, 'fg', foreground) s:Color(a:palette, 'bg', background)
          \ 'cterm=' . style 'gui=' . style
  endfor
endfunction

" The default colours of the syntax groups. Terminals seldom say whether they are dark, so with 256 colours
" these are middle tones that read on both; with fewer, 'background' decides.
let s:how = get(g:, 'syntax_cmd', 'on')
if s:how ==# 'skip' | finish | endif

" Group, 256-colour index, RGB, basic colour on light, basic colour on dark.
for [s:group, s:index, s:rgb, s:light, s:dark] in [
      \ ['Comment', 244, '#808080', 'DarkBlue', 'Cyan'],
      \ ['Constant', 167, '#d75f5f', 'DarkRed', 'Red'],
      \ ['Special', 166, '#d75f00', 'DarkMagenta', 'Magenta'],
      \ ['Identifier', 31, '#0087af', 'DarkCyan', 'Cyan'],
      \ ['Statement', 136, '#af8700', 'Brown', 'Yellow'],
      \ ['PreProc', 134, '#af5fd7', 'DarkMagenta', 'Magenta'],
      \ ['Type', 35, '#00af5f', 'DarkGreen', 'Green'],
      \ ['Underlined', 32, '#0087d7', 'DarkBlue', 'Blue'],
      \ ['Added', 34, '#00af00', 'DarkGreen', 'Green'],
      \ ['Changed', 32, '#0087d7', 'DarkBlue', 'Blue'],
      \ ['Removed', 160, '#d70000', 'DarkRed', 'Red']]
  let s:color = &t_Co >= 256 ? s:index : &background ==# 'dark' ? s:dark : s:light
  let s:style = s:group ==# 'Underlined' ? 'underline' : 'NONE'
  execute 'highlight' (s:how ==# 'enable' ? 'default' : '') s:group
        \ printf('cterm=%s gui=%s ctermfg=%s guifg=%s ctermbg=NONE guibg=NONE', s:style, s:style, s:color, s:rgb)
endfor
highlight default Ignore ctermfg=Grey guifg=Grey
highlight default Error term=reverse ctermfg=White ctermbg=Red guifg=White guibg=Red
highlight default Todo term=standout ctermfg=Black ctermbg=Yellow guifg=Black guibg=Yellow

for [s:group, s:kinds] in [
      \ ['Constant', 'String Character Number Boolean'],
      \ ['Number', 'Float'],
      \ ['Identifier', 'Function'],
      \ ['Statement', 'Conditional Repeat Label Operator Keyword Exception'],
      \ ['PreProc', 'Include Define Macro PreCondit'],
      \ ['Type', 'StorageClass Structure Typedef'],
      \ ['Special', 'Tag SpecialChar Delimiter SpecialComment Debug']]
  for s:kind in split(s:kinds)
    execute (s:how ==# 'reset' ? 'highlight! link' : 'highlight default link') s:kind s:group
  endfor
endfor

" A terminal seldom says that it is dark. What has a pale background gets dark text, so that it reads either way.
function! tvim#contrast#Apply() abort
  if &background ==# 'light'
    for group in ['Visual', 'Search', 'MatchParen', 'DiffAdd', 'DiffChange', 'ColorColumn', 'CursorColumn',
          \ 'SpellBad', 'SpellCap', 'SpellRare', 'SpellLocal']
      execute 'highlight' group 'ctermfg=0 guifg=Black'
    endfor
  endif
endfunction

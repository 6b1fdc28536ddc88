" The indent is the structure, so `=` changes nothing; only a new line gets one.
function! s:Indent(lnum) abort
  let above = getline(prevnonblank(a:lnum - 1))
  let opens = above =~# ':\s*\%([|>][-+]\=\)\=$'
  let base = len(matchstr(above, opens || above =~# ':\s' ? '^\s*\%(- \)*' : '^\s*'))
  return tvim#indent#Tolerant(a:lnum, 0, base + opens * shiftwidth())
endfunction

call tvim#indent#Set(expand('<SID>') . 'Indent(v:lnum)', '!^F,o,O')

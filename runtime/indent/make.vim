" A new line after a rule or a backslash is indented; `=` changes nothing, as a tab has a meaning here.
function! s:Indent(lnum) abort
  let above = getline(a:lnum - 1)
  return tvim#indent#Tolerant(a:lnum, 0, above =~# '^[^\t#=]\+:=\@!\|^\S.*\\$' ? &tabstop : indent(a:lnum - 1))
endfunction

call tvim#indent#Set(expand('<SID>') . 'Indent(v:lnum)', '!^F,o,O')

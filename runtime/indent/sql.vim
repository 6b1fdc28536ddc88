" SQL is laid out in many ways, so only an opening parenthesis moves the indent.
function! s:Indent(lnum) abort
  let above = prevnonblank(a:lnum - 1)
  let step = (getline(above) =~# '(\s*$') - (getline(a:lnum) =~# '^\s*)')
  return tvim#indent#Tolerant(a:lnum, step > 0 ? indent(above) + 1 : 0, max([0, indent(above) + step * shiftwidth()]))
endfunction

call tvim#indent#Set(expand('<SID>') . 'Indent(v:lnum)', '0),!^F,o,O')

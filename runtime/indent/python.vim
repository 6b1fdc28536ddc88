" Where a block ends is the programmer's word, so `=` keeps any indent that Python would accept.
function! s:Indent(lnum) abort
  let above = tvim#indent#Above(a:lnum)
  if above == 0 || tvim#indent#StartsInText(a:lnum)
    return -1
  endif
  let [code, start] = [tvim#indent#Code(above), tvim#indent#Statement(above)]
  if s:IsInBrackets(a:lnum) || code =~# '\\$'
    return tvim#indent#Tolerant(a:lnum, 0, tvim#indent#Line(a:lnum))
  elseif code =~# ':$'
    return tvim#indent#Tolerant(a:lnum, indent(start) + (getline(a:lnum) !~# '^\s*#'), indent(start) + shiftwidth())
  endif
  let is_clause = getline(a:lnum) =~# '^\s*\%(else\|elif\|except\|finally\)\>.*:' && getline(start) !~# '^\s*\%(if\|elif\|try\|except\)\>'
  let ends_block = is_clause || getline(start) =~# '^\s*\%(return\|pass\|break\|continue\|raise\)\>'
  let most = max([0, indent(start) - ends_block * shiftwidth()])
  return getline(a:lnum) =~# '^\s*#' ? -1 : min([most, getline(a:lnum) =~# '\S' || mode() =~# '^[iR]' ? indent(a:lnum) : most])
endfunction

" Brackets hardly ever hold a line that starts with one of these words, which bounds the search.
function! s:IsInBrackets(lnum) abort
  let [lnum, depth] = [tvim#indent#Above(a:lnum), 1]
  while lnum > 0
    let [closed, open] = tvim#indent#Balance(lnum)
    if len(open) >= depth || getline(lnum) =~# '^\s*\%(def\|class\|return\|import\|while\|with\|try\)\>'
      return len(open) >= depth
    endif
    let depth += closed - len(open)
    let lnum = tvim#indent#Above(lnum)
  endwhile
endfunction

if !exists('b:did_indent')
  call tvim#indent#Use({'ignored': '\("""\|''''''\).\{-}\%(\1\|$\)\|"\%(\\.\|[^"\\]\)*"\|''\%(\\.\|[^''\\]\)*''\|#.*'}, ',<:>')
  let &l:indentexpr = expand('<SID>') . 'Indent(v:lnum)'
endif

" Counts words.
function! Count(lines) abort
  for line in a:lines
    if line ==# 'endif'
      continue
    else
      echo line
            \ . '!'
    endif
  endfor
  if empty(a:lines) | return 0 | endif
  return 1
endfunction

" `:syntax off` reads this.
silent! autocmd! syntaxset
autocmd! Syntax

augroup syntaxset
  autocmd BufEnter * syntax clear | unlet! b:current_syntax
  doautoall syntaxset BufEnter
  autocmd!
augroup END

unlet! syntax_on syntax_manual

" `:syntax manual` reads this: a buffer is highlighted only once its 'syntax' is set.
if !exists('syntax_on')
  source <sfile>:p:h/synload.vim
endif
let syntax_manual = 1
filetype on

augroup syntaxset
  autocmd! FileType * if exists('b:current_syntax') | execute 'set syntax=' . expand('<amatch>') | endif
augroup END

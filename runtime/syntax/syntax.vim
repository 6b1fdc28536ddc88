" `:syntax on` and `:syntax enable` read this: each buffer's syntax follows its file type.
if exists('syntax_on') || exists('syntax_manual')
  source <sfile>:p:h/nosyntax.vim
endif
source <sfile>:p:h/synload.vim

let s:was_detecting = exists('did_load_filetypes')
filetype on

augroup syntaxset
  autocmd! FileType * execute 'set syntax=' . expand('<amatch>')
augroup END

doautoall syntaxset FileType
if !s:was_detecting
  doautoall filetypedetect BufRead
endif

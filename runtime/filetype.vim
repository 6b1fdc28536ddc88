" Detects the type of each file that is opened. `:filetype on` reads this.
if exists('did_load_filetypes') | finish | endif
let did_load_filetypes = 1

augroup filetypedetect
  autocmd BufNewFile,BufRead * call tvim#detect#ByName(expand('<amatch>'))
  runtime! ftdetect/*.vim
  autocmd BufNewFile,BufRead,StdinReadPost * if !did_filetype() | call tvim#detect#ByContent() | endif
augroup END

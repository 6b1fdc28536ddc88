" `:filetype off` reads this.
unlet! did_load_filetypes
silent! autocmd! filetypedetect *

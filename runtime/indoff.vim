" `:filetype indent off` reads this.
unlet! did_indent_on
silent! autocmd! filetypeindent *

" `:filetype plugin off` reads this.
unlet! did_load_ftplugin
silent! autocmd! filetypeplugin *

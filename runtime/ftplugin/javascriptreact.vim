runtime! ftplugin/javascript.vim

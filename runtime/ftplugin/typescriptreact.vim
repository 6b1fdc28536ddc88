runtime! ftplugin/typescript.vim

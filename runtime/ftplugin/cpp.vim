runtime! ftplugin/c.vim ftplugin/c_*.vim ftplugin/c/*.vim

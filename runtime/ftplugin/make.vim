" A recipe must start with a real tab.
call tvim#ftplugin#Code('#', {'expandtab': 0, 'shiftwidth': 0, 'softtabstop': 0, 'include': '^\s*-\=include'},
      \ {'match_words': '^\s*ifn\=\%(eq\|def\)\>:^\s*else\>:^\s*endif\>,^\s*define\>:^\s*endef\>'})

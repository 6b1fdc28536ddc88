call tvim#ftplugin#Code('//', {'commentstring': &filetype ==# 'c' ? '/* %s */' : '// %s'},
      \ {'match_words': '^\s*#\s*if\%(n\=def\)\=\>:^\s*#\s*el\%(if\|se\)\>:^\s*#\s*endif\>'})

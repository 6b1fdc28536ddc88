call tvim#ftplugin#Set({'commentstring': '%s', 'comments': '', 'textwidth': 78, 'conceallevel': 2, 'concealcursor': 'nc',
      \ 'keywordprg': ':help'})

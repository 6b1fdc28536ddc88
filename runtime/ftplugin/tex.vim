call tvim#ftplugin#Set({'commentstring': '% %s', 'comments': ':%', 'suffixesadd': '.tex', 'include': '\\\%(input\|include\){'},
      \ {'match_words': '\\begin\({\a\+\*\=}\):\\end\1'})

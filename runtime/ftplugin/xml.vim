call tvim#ftplugin#Set({'commentstring': '<!-- %s -->', 'comments': 's:<!--,m:    ,e:-->'},
      \ {'match_words': '<!--:-->,<\@1<=\([^/!?][^ \t>]*\)\%(\s[^>]*\)\=\%(/\@1<!>\|$\):<\@1<=/\1>'})

call tvim#ftplugin#Code('--', {'suffixesadd': '.lua', 'comments': ':---,:--', 'includeexpr': "tr(v:fname, '.', '/')"},
      \ {'match_words': '\<\%(do\|function\|if\)\>:\<else\%(if\)\=\>:\<end\>,\<repeat\>:\<until\>'})

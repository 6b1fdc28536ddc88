call tvim#ftplugin#Code('#', {'suffixesadd': '.rb'}, {'match_words':
      \ '\%(^\s*\|=\s*\)\@<=\%(if\|unless\|case\|while\|until\|for\|class\|module\|def\|begin\)\>\|\<do\>'
      \ . ':\<\%(else\|elsif\|when\|rescue\|ensure\)\>:\<end\>'})

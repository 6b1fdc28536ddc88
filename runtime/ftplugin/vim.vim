call tvim#ftplugin#Code('"', {'comments': ':"', 'iskeyword': &iskeyword . ',#', 'keywordprg': ':help'}, {'match_words':
      \ '\<fu\%[nction]\>!\=\s:\<retu\%[rn]\>:\<endf\%[unction]\>,\<if\>:\<el\%[seif]\>:\<en\%[dif]\>,'
      \ . '\<\%(wh\%[ile]\|for\)\>:\<end\%(w\%[hile]\|fo\%[r]\)\>,\<try\>:\<\%(cat\%[ch]\|fina\%[lly]\)\>:\<endt\%[ry]\>'})

let s:command = '\%(\%(^\||\)\s*\)\@<='
call tvim#indent#Use({'ignored': '^\s*".*\|"\%(\\.\|[^"\\]\)*"\|''[^'']*''\|^\s*\%(\a*map\|au\%[tocmd]\|sy\%[ntax]\|com\%[mand]\)\>.*',
      \ 'opens': s:command . '\%(if\|for\|wh\%[ile]\|try\|fu\%[nction]!\=\s\|def\>\|aug\%[roup]\s\+\%(END\>\)\@!\)\%(\s\@1<=\|\>\)',
      \ 'closes': s:command . '\%(en\%[dif]\|endfo\%[r]\|endw\%[hile]\|endt\%[ry]\|endf\%[unction]\|enddef\|aug\%[roup]\s\+END\)\>',
      \ 'middle': s:command . '\%(el\%[seif]\|cat\%[ch]\|fina\%[lly]\)\>', 'unfinished': '\%^\%$x', 'continued': '^\s*\\'},
      \ ',0=end,0=else,0=cat,0=fina,0\\')

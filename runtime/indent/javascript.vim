let s:strings = '"\%(\\.\|[^"\\]\)*"\|''\%(\\.\|[^''\\]\)*''\|`\%(\\.\|[^`\\]\)*`\='
let s:regex = '\%(\%(^\|[[(,=:!&|?>]\|return\)\s*\)\@<=/[*/>]\@!\%(\\.\|\[\%(\\.\|[^]\\]\)*]\|[^/\\[]\)\+/'
let s:rules = {'ignored': s:strings . '\|//.*\|/\*.\{-}\%(\*/\|$\)\|' . s:regex, 'label': '^\s*\%(case\>.*:\%(\s\|$\)\|default:\%($\| {$\| .*;$\)\)'}
if &filetype =~# 'react'
  call extend(s:rules, {'opens': '[[({]\|[[:alnum:]_]\@1<!<[[:alpha:]>]\@=', 'closes': '[])}]\|</\|/>', 'middle': '\%(^\s*\)\@<=>$',
        \ 'unfinished': '\%([-+]\@1<![-+]\|[*%=?&|]\|=>\)$'})
endif
call tvim#indent#UseBraces(s:rules)

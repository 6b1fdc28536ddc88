" The tags that need no closing count only while their attributes go on over several lines.
let s:void = '\%(area\|base\|br\|col\|embed\|hr\|img\|input\|link\|meta\|source\|track\|wbr\)\>'
call tvim#indent#Use({'ignored': '<!--.\{-}\%(-->\|$\)\|<' . s:void . '[^>]*>\|=\@1<="[^"]*"', 'opens': '<\a\|[[({]$',
      \ 'closes': '</\|/>\|\%(^\s*\)\@<=[])}]', 'middle': '\%(^\s*\)\@<=>$'}, ',<>>')

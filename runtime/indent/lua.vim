call tvim#indent#Use({'ignored': '"\%(\\.\|[^"\\]\)*"\|''\%(\\.\|[^''\\]\)*''\|--.*\|\[=*\[.\{-}\%(]=*]\|$\)',
      \ 'opens': '[[({]\|\<\%(function\|if\|do\|repeat\)\>', 'closes': '[])}]\|\<\%(end\|until\)\>',
      \ 'middle': '\<else\%(if\)\=\>', 'unfinished': '\%(\.\.\|[=+]\|\<and\|\<or\)$', 'continued': '^\s*\%(\.\.\|:\|and\>\|or\>\)'},
      \ ',0=end,0=else,0=until')

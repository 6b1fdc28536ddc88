call tvim#indent#Use({'ignored': '"\%(\\.\|#{[^}]*}\|[^"\\]\)*"\|''\%(\\.\|[^''\\]\)*''\|#.*\|\%([(,~=]\s*\)\@<=/\%(\\.\|[^/\\]\)\+/\|[.:]\w\+\|\w\+:',
      \ 'opens': '[[({]\|\%(\%(^\|[=(]\)\s*\)\@<=\%(if\|unless\|while\|until\|case\|for\)\>\|\<\%(class\|module\|def\|begin\)\>'
      \   . '\|\%(^\s*\%(while\|until\|for\)\>.*\)\@<!\<do\>',
      \ 'closes': '[])}]\|\<end\>', 'middle': '\<\%(else\|elsif\|when\)\>\|\%(^\s*\)\@<=\%(rescue\|ensure\|in\)\>',
      \ 'unfinished': '\%([\\=+]\|&&\|\s||\)$', 'continued': '^\s*_\{2,}\%((\|\s*{\|\s\+do\>\)'}, ',0=end,0=els,0=when,0=rescue,0=ensure')

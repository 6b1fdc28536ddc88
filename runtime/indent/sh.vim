let s:command = '\%(\%(^\|[;&|({]\|\<then\|\<do\|\<else\)\s*\)\@<='
" A case's arm opens at its pattern and closes at `;;`.
call tvim#indent#Use({'ignored': '\\.\|"\%(\\.\|\$([^)]*)\|[^"\\]\)*"\=\|''[^'']*''\=\|\%(^\|\s\)\@1<=#.*\|\${[^}]*}',
      \ 'opens': '\%(^\s*\)\@<=(\=[^() ]\+\%(\s*|\s*[^() ]\+\)*)\%(.*;;\|\s*$\)\@=\|[({]\|' . s:command . '\%(if\|case\|for\|while\|until\|select\)\>',
      \ 'closes': '[)}]\|;;\|' . s:command . '\%(fi\|esac\|done\)\>',
      \ 'label': '^\s*(\=[^() ]\+\%(\s*|\s*[^() ]\+\)*)\%(.*;;\|\s*$\)', 'middle': '\<\%(else\|elif\)\>\|\%(^\s*\)\@<=\%(then\|do\)\>', 'unfinished': '\%([\\|]\|&&\)$'},
      \ ',0=fi,0=done,0=esac,0=else,0=elif,0=then,0=do')

" The colours that tvim starts with, on the terminal's own background.
highlight clear Normal
highlight clear
if exists('syntax_on')
  syntax reset
endif
call tvim#contrast#Apply()
let g:colors_name = 'default'

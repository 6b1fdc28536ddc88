" The colours that tvim starts with, on the terminal's own background.
highlight clear Normal
set background&
highlight clear
if exists('syntax_on')
  syntax reset
endif
let g:colors_name = 'default'

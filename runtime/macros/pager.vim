" `tvim --pager` reads this: the text cannot be changed, and the keys are those of less.
set hlsearch ignorecase smartcase nofoldenable scrolloff=0 nostartofline

" `git log` and `man` colour their output with escape codes and backspaces. Syntax colours take their place.
function! s:Prepare() abort
  if search('\e[[0-9;]*[mK]\|.\b', 'cnw')
    setlocal modifiable noreadonly
    silent keepjumps keeppatterns %substitute/\e[[0-9;]*[mK]\|.\b//ge
    keepjumps 1
    filetype detect
  endif
  setlocal nomodified nomodifiable readonly
endfunction

call s:Prepare()
autocmd BufReadPost * call s:Prepare()

for [s:keys, s:action] in [
      \ ['<Space> f z <C-v>', '<C-f>'], ['b w', '<C-b>'], ['d', '<C-d>'], ['u', '<C-u>'],
      \ ['j e <CR> <Down> <C-n>', '<C-e>'], ['k y <Up> <C-p>', '<C-y>'], ['<Right>', 'zL'], ['<Left>', 'zH'],
      \ ['g <lt> <Home>', 'gg'], ['> <End>', 'G'], ['p', '%'], ['=', '<C-g>'], ['r R', '<C-l>'],
      \ ['q Q', '<Cmd>quitall!<CR>'], ['h H', '<Cmd>echo "Space b page  d u half  j k line  g G ends  / ? n N search  q quit"<CR>']]
  for s:key in split(s:keys)
    execute 'nnoremap <nowait>' s:key s:action
  endfor
endfor

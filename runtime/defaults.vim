" What tvim does when no vimrc says otherwise. It is read before your vimrc, so one line there undoes each part.
" Nothing here changes what a key does to the text.
if exists('g:loaded_tvim_defaults') || exists('g:skip_defaults_vim') | finish | endif
let g:loaded_tvim_defaults = 1

set backspace=indent,eol,start history=1000 display=truncate
set incsearch wildmenu showcmd ruler laststatus=2
set ttimeout ttimeoutlen=50
set autoread

" Saving changes no byte that you did not change, so a missing last line break stays missing.
set nofixendofline

" Undo files lie with tvim's other state, not beside your files.
set undofile
let &undodir = escape($XDG_STATE_HOME =~# '^/' ? $XDG_STATE_HOME : $HOME . '/.local/state', ', ') . '/tvim/undo'

" `syntax off` and `filetype plugin indent off` undo these.
filetype plugin indent on
syntax enable

" Any `:colorscheme` undoes this.
call tvim#contrast#Apply()

" `autocmd! editorconfig` undoes this. It comes after the file type's settings, so that the project's win.
augroup editorconfig
  autocmd!
  autocmd BufNewFile,BufReadPost,BufFilePost * editorconfig
augroup END

" Git reuses the names of its message files, so the last position in them means nothing.
function! s:ReturnToLastPosition() abort
  let is_known = line('''"') > 1 && line('''"') <= line('$')
  if is_known && line('.') == 1 && &filetype !~# '^git\%(commit\|rebase\)$' && !&diff
    normal! g`"
  endif
endfunction

" `autocmd! vimStartup` undoes this.
augroup vimStartup
  autocmd!
  autocmd BufReadPost * call s:ReturnToLastPosition()
augroup END

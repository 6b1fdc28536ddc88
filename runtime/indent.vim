" Applies the indenting of a buffer's file type. `:filetype indent on` reads this.
if exists('did_indent_on') | finish | endif
let did_indent_on = 1

function! s:Load(types) abort
  if exists('b:undo_indent')
    execute b:undo_indent
  endif
  unlet! b:undo_indent b:did_indent
  for type in split(a:types, '\.')
    execute 'runtime! indent/' . type . '.vim'
  endfor
endfunction

augroup filetypeindent
  autocmd FileType * call s:Load(expand('<amatch>'))
augroup END

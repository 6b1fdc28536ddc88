" Applies the settings of a buffer's file type. `:filetype plugin on` reads this.
if exists('did_load_ftplugin') | finish | endif
let did_load_ftplugin = 1

" This file also stands in for Vim's own, when 'runtimepath' may hold nothing else of ours.
function! s:KnowsLanguages() abort
  return exists('*tvim#languages#SetComments') || globpath(&runtimepath, 'autoload/tvim/languages.vim') !=# ''
endfunction

function! s:Load(types) abort
  if exists('b:undo_ftplugin')
    execute b:undo_ftplugin
    unlet! b:undo_ftplugin b:did_ftplugin
  endif
  for type in split(a:types, '\.')
    execute printf('runtime! ftplugin/%s.vim ftplugin/%s_*.vim ftplugin/%s/*.vim', type, type, type)
  endfor
  if !exists('b:did_ftplugin') && &l:commentstring ==# &g:commentstring && s:KnowsLanguages()
    call tvim#languages#SetComments(a:types)
  endif
endfunction

augroup filetypeplugin
  autocmd FileType * call s:Load(expand('<amatch>'))
augroup END

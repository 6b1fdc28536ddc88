" Gives the buffer `options`, and `variables` in b:, unless an earlier plugin for its type came first.
" All is taken back when the type changes. Says whether it did.
function! tvim#ftplugin#Set(options, variables = {}) abort
  if exists('b:did_ftplugin')
    return 0
  endif
  let b:did_ftplugin = 1
  for [name, value] in items(a:options)
    execute 'let &l:' . name '= value'
  endfor
  call extend(b:, a:variables)
  let b:undo_ftplugin = 'setlocal ' . join(map(keys(a:options), 'v:val . "<"'))
        \ . join(map(keys(a:variables), '" | unlet! b:" . v:val'), '')
  return 1
endfunction

" For code: comments wrap and go on in a new line, and the rest does not wrap.
function! tvim#ftplugin#Code(leader, options = {}, variables = {}) abort
  let comments = a:leader ==# '//' ? 's1:/*,mb:*,ex:*/,:///,://' : 'b:' . a:leader
  let common = {'commentstring': a:leader . ' %s', 'comments': comments,
        \ 'formatoptions': substitute(&formatoptions, '[tcroql]', '', 'g') . 'croql'}
  return tvim#ftplugin#Set(extend(common, a:options), a:variables)
endfunction

" Removes the blanks at the ends of lines, for EditorConfig's trim_trailing_whitespace.
function! tvim#ftplugin#TrimBlanks() abort
  let view = winsaveview()
  silent keepjumps keeppatterns %substitute/\s\+$//e
  call winrestview(view)
endfunction

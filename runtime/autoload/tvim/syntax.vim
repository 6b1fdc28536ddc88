" Pieces that many syntax files share. `prefix` starts each group's name, as in cComment.

" Links each group to the standard one of the same name; `Name=Standard` links to another.
function! tvim#syntax#Link(prefix, groups) abort
  for group in split(a:groups)
    let names = split(group, '=')
    execute 'highlight default link' a:prefix . names[0] names[-1]
  endfor
endfunction

" A comment from the pattern `start` to the end of the line.
function! tvim#syntax#LineComment(prefix, start) abort
  execute 'syntax keyword' a:prefix . 'Todo contained TODO FIXME XXX'
  execute 'syntax match' a:prefix . 'Comment @' . a:start . '.*@ contains=@Spell,' . a:prefix . 'Todo'
  call tvim#syntax#Link(a:prefix, 'Comment Todo')
endfunction

function! tvim#syntax#SlashComments(prefix) abort
  call tvim#syntax#LineComment(a:prefix, '//')
  execute 'syntax region' a:prefix . 'Comment start=@/\*@ end=@\*/@ contains=@Spell,' . a:prefix . 'Todo'
endfunction

" Strings with backslash escapes, between each of `quotes`. One that is not closed ends with its line.
function! tvim#syntax#Strings(prefix, quotes) abort
  execute 'syntax match' a:prefix . 'Escape contained @\\\%(x\x\x\|u\x\{4}\|u{\x\+}\|\o\{1,3}\|.\)@'
  for quote in split(a:quotes, '\zs')
    execute printf('syntax region %sString start=@%s@ skip=@\\.\|\\$@ end=@%s\|$@ contains=@Spell,%sEscape',
          \ a:prefix, quote, quote, a:prefix)
  endfor
  call tvim#syntax#Link(a:prefix, 'String Escape=SpecialChar')
endfunction

function! tvim#syntax#Numbers(prefix) abort
  execute 'syntax match' a:prefix . 'Number @\<\d\w*\%(\.\d\w*\)\=\%([eE]\@1<=[-+]\d\+\)\=@'
  call tvim#syntax#Link(a:prefix, 'Number')
endfunction

" What the languages that descend from C have in common.
function! tvim#syntax#CFamily(prefix, quotes) abort
  call tvim#syntax#SlashComments(a:prefix)
  call tvim#syntax#Strings(a:prefix, a:quotes)
  call tvim#syntax#Numbers(a:prefix)
  call tvim#syntax#Link(a:prefix, 'Statement Conditional Repeat Label Exception Operator Keyword Type StorageClass'
        \ . ' Structure Boolean Constant Include Function PreProc Character')
  execute 'syntax region' a:prefix . 'Block start=/{/ end=/}/ transparent fold'
  syntax sync minlines=100
endfunction

" Makes the syntax `name` available as a cluster, inside the one that is being defined.
function! tvim#syntax#Embed(cluster, name) abort
  execute 'syntax include @' . a:cluster 'syntax/' . a:name . '.vim'
  unlet! b:current_syntax
  syntax case match
endfunction

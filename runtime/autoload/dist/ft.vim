" Where one name can mean several languages, an installed Vim's list of file types asks a dist#ft# function.
" Its own are Vim9 script, so these take their place and choose the commonest language for the name.

let s:usual = {
      \ 'pl': 'perl', 'pm': 'perl', 't': 'perl', 'm': 'matlab', 'mm': 'objcpp', 's': 'asm', 'inc': 'php', 'ex': 'elixir',
      \ 'fs': 'fsharp', 'sc': 'scala', 'pp': 'pascal', 'bas': 'basic', 'tf': 'terraform', 'y': 'yacc', 'e': 'eiffel',
      \ 'man': 'nroff', 'rules': 'udevrules', 'bash': 'sh', 'ksh': 'sh', 'ebuild': 'sh', 'xhtml': 'html'}

function! s:Guess(arguments) abort
  let extension = tolower(expand('<afile>:e'))
  let type = extension =~# '^[1-9]$' ? 'nroff' : get(s:usual, extension, extension)
  for name in [type] + filter(copy(a:arguments), 'type(v:val) == v:t_string')
    if !did_filetype() && name =~# '^\w\+$' && globpath(&runtimepath, 'syntax/' . name . '.vim', 1) !=# ''
      execute 'setfiletype' name ==# 'bash' ? 'sh' : name
    endif
  endfor
  return did_filetype()
endfunction

function! s:Define(name) abort
  execute 'function' a:name . "(...)\n return s:Guess(a:000)\n endfunction"
endfunction

" Each version of Vim has other such functions, so each is defined when it is first called.
augroup tvimUsualTypes
  autocmd! FuncUndefined dist#ft#* call s:Define(expand('<amatch>'))
augroup END

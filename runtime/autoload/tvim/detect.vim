" File types by name, by extension and by first line.

let s:names = {
      \ 'COMMIT_EDITMSG': 'gitcommit', 'MERGE_MSG': 'gitcommit', 'TAG_EDITMSG': 'gitcommit', 'SQUASH_MSG': 'gitcommit',
      \ 'NOTES_EDITMSG': 'gitcommit', 'EDIT_DESCRIPTION': 'gitcommit', 'git-rebase-todo': 'gitrebase',
      \ '.gitconfig': 'gitconfig', '.gitmodules': 'gitconfig', '.editorconfig': 'dosini', '.npmrc': 'dosini',
      \ 'Makefile': 'make', 'makefile': 'make', 'GNUmakefile': 'make', 'Dockerfile': 'dockerfile',
      \ 'Containerfile': 'dockerfile', 'Gemfile': 'ruby', 'Rakefile': 'ruby', 'Vagrantfile': 'ruby',
      \ 'Cargo.lock': 'toml', 'Pipfile': 'toml', '.prettierrc': 'json', '.eslintrc': 'json', '.babelrc': 'json',
      \ '.bashrc': 'sh', '.bash_profile': 'sh', '.bash_aliases': 'sh', '.bash_logout': 'sh', '.profile': 'sh',
      \ '.zshrc': 'sh', '.env': 'sh', 'PKGBUILD': 'sh', 'vimrc': 'vim', '.vimrc': 'vim', '.tvimrc': 'vim', '.exrc': 'vim',
      \ '_vimrc': 'vim', '.gvimrc': 'vim', '.zshenv': 'sh', '.zprofile': 'sh', '.clang-format': 'yaml'}

let s:extensions = {
      \ 'c': 'c', 'h': 'cpp', 'cc': 'cpp', 'cpp': 'cpp', 'cxx': 'cpp', 'hh': 'cpp', 'hpp': 'cpp', 'hxx': 'cpp', 'C': 'cpp',
      \ 'cs': 'cs', 'java': 'java', 'js': 'javascript', 'mjs': 'javascript', 'cjs': 'javascript',
      \ 'jsx': 'javascriptreact', 'ts': 'typescript', 'mts': 'typescript', 'cts': 'typescript', 'tsx': 'typescriptreact',
      \ 'py': 'python', 'pyi': 'python', 'pyw': 'python', 'go': 'go', 'rs': 'rust', 'rb': 'ruby', 'rake': 'ruby',
      \ 'gemspec': 'ruby', 'php': 'php', 'phtml': 'php', 'lua': 'lua', 'sh': 'sh', 'bash': 'sh', 'ksh': 'sh', 'zsh': 'sh',
      \ 'sql': 'sql', 'html': 'html', 'htm': 'html', 'xml': 'xml', 'svg': 'xml', 'xsd': 'xml', 'xsl': 'xml',
      \ 'plist': 'xml', 'csproj': 'xml', 'css': 'css', 'json': 'json', 'jsonc': 'json', 'jsonl': 'json',
      \ 'webmanifest': 'json', 'yaml': 'yaml', 'yml': 'yaml', 'toml': 'toml', 'ini': 'dosini', 'cfg': 'dosini',
      \ 'md': 'markdown', 'markdown': 'markdown', 'tex': 'tex', 'sty': 'tex', 'cls': 'tex', 'latex': 'tex',
      \ 'mk': 'make', 'mak': 'make', 'dockerfile': 'dockerfile', 'diff': 'diff', 'patch': 'diff', 'rej': 'diff',
      \ 'vim': 'vim', 'inl': 'cpp', 'ipp': 'cpp', 'c++': 'cpp', 'ru': 'ruby', 'ipynb': 'json', 'xhtml': 'html', 'xslt': 'xml',
      \ 'mkd': 'markdown', 'mdown': 'markdown'}

let s:interpreters = {
      \ 'sh': 'sh', 'bash': 'sh', 'dash': 'sh', 'ksh': 'sh', 'zsh': 'sh', 'python': 'python', 'ruby': 'ruby',
      \ 'node': 'javascript', 'nodejs': 'javascript', 'deno': 'typescript', 'php': 'php', 'lua': 'lua', 'make': 'make'}

let s:first_lines = [
      \ ['^<?xml\>', 'xml'], ['\c^<!doctype html\|^<html\>', 'html'], ['^<?php\>', 'php'], ['^%YAML\>', 'yaml'],
      \ ['^\%(diff \|Index: \|--- \S\|commit \x\{40}\|From \x\{40} \)', 'diff'], ['^\\documentclass\>', 'tex']]

let s:own_runtime = expand('<sfile>:p:h:h:h')

function! s:TypeOfName(path) abort
  let name = fnamemodify(a:path, ':t')
  let extension = fnamemodify(name, ':e')
  if has_key(s:names, name)
    return s:names[name]
  elseif has_key(s:extensions, extension)
    return s:extensions[extension]
  elseif name =~# '.\%(\.orig\|\.bak\|\.dist\|\.in\|\~\)$'
    return s:TypeOfName(substitute(a:path, '\.\a\+$\|\~$', '', ''))
  elseif a:path =~# '/\.\=git/\%(modules/.*/\)\=config$'
    return 'gitconfig'
  endif
  return name =~# '^Dockerfile\.' ? 'dockerfile' : ''
endfunction

function! tvim#detect#ByName(path) abort
  " A compressed file, and a member of an archive, have the type of the name within.
  let inner = substitute(a:path, '\C^\%(zip\|tar\)file://.\{-}::\|[^/]\zs\.\%(gz\|bz[23]\|xz\|zst\|lz4\=\|lzma\|Z\)$', '', '')
  if inner !=# a:path
    execute 'doautocmd <nomodeline> filetypedetect BufRead' fnameescape(inner)
    return
  endif
  let type = s:TypeOfName(a:path)
  if type !=# ''
    execute 'setfiletype' type
  endif
endfunction

function! s:TypeOfContent() abort
  let first = strpart(getline(1), 0, 200)
  if first[:1] ==# '#!'
    return get(s:interpreters, matchstr(first, '^#!\s*\S*/\%(env\s\+\%(-\S\+\s\+\)*\)\=\zs\a\+'), '')
  endif
  for [pattern, type] in s:first_lines
    if first =~# pattern
      return type
    endif
  endfor
  return expand('%:e') ==# 'txt' && getline('$') =~# '\<\%(ft\|filetype\)=help\>' ? 'help' : ''
endfunction

" An installed Vim's runtime, added to 'runtimepath', knows many more types. Reading its list is slow,
" so that waits until a file turns up that is none of ours.
function! s:AskOtherRuntimes() abort
  if exists('s:has_asked')
    return
  endif
  for file in globpath(&runtimepath, 'filetype.vim', 1, 1)
    let folder = fnamemodify(file, ':p:h')
    if folder !=# s:own_runtime && filereadable(folder . '/scripts.vim') && filereadable(folder . '/defaults.vim')
      let s:has_asked = 1
      unlet! g:did_load_filetypes
      execute 'source' fnameescape(s:own_runtime . '/autoload/dist/ft.vim')
      execute 'source' fnameescape(file)
      doautocmd <nomodeline> filetypedetect BufRead
    endif
  endfor
endfunction

function! tvim#detect#ByContent() abort
  let type = s:TypeOfContent()
  if type !=# ''
    execute 'setfiletype' type
    return
  endif
  call s:AskOtherRuntimes()
  if !did_filetype()
    runtime! scripts.vim
  endif
  if !did_filetype()
    call tvim#languages#Detect()
  endif
  if !did_filetype() && expand('%:e') ==# 'txt'
    setfiletype FALLBACK text
  elseif !did_filetype() && (expand('%:e') ==# 'conf' || match(getline(1, 5), '^#') >= 0)
    setfiletype FALLBACK conf
  endif
endfunction

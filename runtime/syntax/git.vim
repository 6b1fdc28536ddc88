" What `git log` and `git show` print. Plugins for git give their buffers this type.
if exists('b:current_syntax') | finish | endif

runtime! syntax/diff.vim
syntax match gitKeyword /^\%(tree\|parent\|author\|committer\|object\|tagger\)\>\|^\%(Author\|Commit\|Merge\|\a*Date\):/
syntax match gitHash /^\x\{7,}\>/
call tvim#syntax#Link('git', 'Keyword Hash=Identifier')

let b:current_syntax = 'git'

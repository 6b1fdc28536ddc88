" Shell scripts
if exists('b:current_syntax') | finish | endif

syntax iskeyword @,48-57,_,-,.,/
call tvim#syntax#LineComment('sh', '\%(^\|[[:space:];]\)\@1<=#')
syntax keyword shConditional if then elif else fi case esac
syntax keyword shRepeat for in do done while until select
syntax keyword shStatement alias break cd continue echo eval exec exit printf read return set shift source test trap unset wait
syntax keyword shKeyword function local export readonly declare typeset
syntax match shNumber /\<\d\+\>/
syntax match shOption /\s\@1<=--\=\a[[:alnum:]-]*/
syntax match shFunction /^\s*\h[[:alnum:]_-]*\ze\s*()/
syntax match shVariable /\<\h\w*\ze+\==/
syntax match shEscape /\\./
syntax match shDeref /\$\%(\h\w*\|[0-9#?@*!$-]\)/
syntax region shDeref start=/\${/ end=/}/ contains=shDeref,shString,shSubstitution,shEscape
syntax region shSubstitution matchgroup=shDelimiter start=/\$(/ end=/)/ contains=@shCode
syntax region shSubstitution matchgroup=shDelimiter start=/`/ end=/`/ contains=@shCode
syntax region shParens start=/(/ end=/)/ contained transparent contains=@shCode
syntax region shString start=/'/ end=/'/ contains=@Spell
syntax region shString start=/\$'/ skip=/\\./ end=/'/ contains=shEscape
syntax region shString start=/"/ skip=/\\./ end=/"/ contains=@Spell,shDeref,shSubstitution,shEscape
syntax region shHeredoc matchgroup=shDelimiter start=/<\@1<!<<-\=\s*['"\\]\=\z(\h\w*\)['"]\=/ matchgroup=NONE end=/^\s*\z1$/ contains=shDeref
syntax cluster shCode contains=shConditional,shRepeat,shStatement,shKeyword,shNumber,shOption,shEscape,shDeref
syntax cluster shCode add=shSubstitution,shParens,shString,shHeredoc,shComment
syntax sync minlines=300
call tvim#syntax#Link('sh', 'Conditional Repeat Statement Keyword Number Function String Delimiter Option=Special'
      \ . ' Variable=Identifier Deref=PreProc Escape=SpecialChar Heredoc=String')

let b:current_syntax = 'sh'

" Git's commit messages
if exists('b:current_syntax') | finish | endif

call tvim#syntax#Embed('gitcommitDiff', 'diff')
syntax match gitcommitTrailer /^\u[[:alpha:]]*\%(-\a\+\)\+:\|^\%(Fixes\|Closes\|Cc\):/ contains=@NoSpell
syntax match gitcommitSummary /\%^[^#].\{0,49}/ contains=@Spell nextgroup=gitcommitOverflow
syntax match gitcommitOverflow /.\+/ contained contains=@Spell
syntax match gitcommitBlank /\%2l^[^#].*/
syntax match gitcommitComment /^#.*/ contains=gitcommitBranch,gitcommitFile,@NoSpell
syntax match gitcommitBranch /\%(On branch \)\@10<=\S\+/ contained
syntax match gitcommitFile /\t.*/ contained
syntax region gitcommitDiff start=/^diff --git / end=/\%$/ contains=@gitcommitDiff,@NoSpell
syntax spell toplevel
syntax sync fromstart
call tvim#syntax#Link('gitcommit', 'Comment Summary=Keyword Overflow=Error Blank=Error Trailer=Label Branch=Special File=Constant')

let b:current_syntax = 'gitcommit'

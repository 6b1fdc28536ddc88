" LaTeX
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('tex', '%')
syntax match texStatement /\\[[:alpha:]@]\+\*\=/ contains=@NoSpell
syntax match texSpecial /\\[^[:alpha:]@]\|[&~]/
syntax match texReference /\\\%(begin\|end\|label\|\a*ref\|cite\a*\|usepackage\|documentclass\|input\|include\)\%(\[[^]]*]\)\={[^}]*}/
      \ contains=texStatement,@NoSpell
syntax match texSection /\\\%(part\|chapter\|\%(sub\)*section\|paragraph\|title\)\*\={[^}]*}/ contains=texStatement,@Spell
syntax region texMath start=/\z(\$\$\=\)/ skip=/\\./ end=/\z1\|^$/ contains=texStatement,texComment,@NoSpell
syntax region texMath start=/\\[[(]/ end=/\\[])]/ contains=texStatement,texComment,@NoSpell
syntax region texVerbatimString start=/\\begin{\z(verbatim\|lstlisting\|minted\)}/ end=/\\end{\z1}/ contains=@NoSpell
syntax spell toplevel
syntax sync minlines=100
call tvim#syntax#Link('tex', 'Statement Special Reference=PreProc Section=Title Math=Constant VerbatimString=String')

let b:current_syntax = 'tex'

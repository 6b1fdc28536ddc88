" Markdown
if exists('b:current_syntax') | finish | endif

syntax match markdownEscape /\\[[:punct:]]/
syntax match markdownItalic /\*[^*[:space:]][^*]*\*\|\<_[^_[:space:]][^_]*_\>/ contains=@Spell
syntax match markdownBold /\*\*[^*[:space:]].\{-}\*\*\|\<__\S.\{-}__\>/ contains=@Spell,markdownCode
syntax match markdownCode /`[^`]\+`\|``.\{-}``/ contains=@NoSpell
syntax match markdownLinkText /!\=\[[^][]*]\ze[[(:]/ contains=@Spell,markdownCode nextgroup=markdownTarget
syntax match markdownTarget /([^)]*)\|\[[^]]*]\|:.*/ contained contains=@NoSpell
syntax match markdownUrl @<\=https\=://[^[:space:]>)]\+>\=@ contains=@NoSpell
syntax match markdownMarker /^\s*\%([-*+]\|\d\+[.)]\)\ze\s\|^\s*>/
syntax match markdownRule /^\%([-*_=]\s*\)\{3,}$/
syntax match markdownHeading /^#\{1,6}\s.*/ contains=@Spell,markdownCode
syntax region markdownComment start=/<!--/ end=/-->/
syntax region markdownCodeBlock matchgroup=markdownDelimiter start=/^\s*\z(```\+\|\~\~\~\+\)[^`]*$/ end=/^\s*\z1\s*$/ contains=@NoSpell
syntax region markdownFrontMatter start=/\%^---$/ end=/^---$/ contains=@NoSpell
syntax spell toplevel
syntax sync fromstart
highlight default markdownBold term=bold cterm=bold gui=bold
highlight default markdownItalic term=italic cterm=italic gui=italic
call tvim#syntax#Link('markdown', 'Comment Delimiter Escape=Special Code=String CodeBlock=String LinkText=Identifier'
      \ . ' Target=Underlined Url=Underlined Marker=Statement Rule=PreProc Heading=Title FrontMatter=PreProc')

let b:current_syntax = 'markdown'

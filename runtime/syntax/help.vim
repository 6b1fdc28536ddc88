" Help pages
if exists('b:current_syntax') | finish | endif

syntax match helpHeadline /^\u[A-Z0-9 .()-]*[A-Z0-9)]\ze\%(\s\+\*\|$\)/
syntax match helpHeader /^.\{-1,}\ze\s\=\~$/ nextgroup=helpIgnore
syntax match helpIgnore /\s\=\~$/ contained conceal
syntax match helpSectionDelim /^\%(===\|---\).*[=-]$/
syntax match helpOption /'\l\{2,}'\|'t_..'/
syntax match helpSpecial /<[[:alnum:]-]\+>\|{[[:alnum:]_-]\+}\|\[\%(range\|count\|!\)]\|\<CTRL-\S/
syntax match helpNote /\<\%(Note\|NOTE\|Warning\|WARNING\)\>:\=/
syntax match helpUrl @https\=://[^[:space:]>)]\+@
syntax match helpCommand /`[^` \t][^`]*`/ contains=helpBacktick
syntax match helpHyperTextJump /\\\@1<!|[^"*|[:space:]]\+|/ contains=helpBar
syntax match helpHyperTextEntry /\*[^*|[:space:]]\+\*\ze\%(\s\|$\)/ contains=helpStar
syntax match helpBacktick /`/ contained conceal
syntax match helpBar /|/ contained conceal
syntax match helpStar /\*/ contained conceal
syntax region helpExample matchgroup=helpIgnore start=/\%(^\| \)>\l*$/ end=/^<\|^\ze\S/ concealends
syntax sync minlines=60
call tvim#syntax#Link('help', 'Ignore Special Headline=Statement Header=PreProc SectionDelim=PreProc Option=Type Note=Todo'
      \ . ' Url=Underlined Command=Special Example=Special HyperTextJump=Identifier HyperTextEntry=String Backtick=Ignore'
      \ . ' Bar=Ignore Star=Ignore')

let b:current_syntax = 'help'

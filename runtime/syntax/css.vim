" CSS
if exists('b:current_syntax') | finish | endif

call tvim#syntax#Strings('css', '"''')
syntax match cssSelector /[.#][[:alpha:]_-][[:alnum:]_-]*/
syntax match cssPseudo /::\=\a[[:alnum:]-]*/
syntax match cssAtRule /@[[:alpha:]-]\+/
syntax region cssDeclaration matchgroup=cssProperty start=/[[:alnum:]-]\+\s*:\%([^{;]*[;}]\|\s[^{]*$\|$\)\@=/ matchgroup=NONE
      \ end=/;\|\ze}/ contains=cssString,cssNumber,cssColor,cssFunction,cssImportant,cssComment,cssUrl
syntax match cssNumber /[[:alpha:]-]\@1<!-\=\d*\.\=\d\+\%(%\|\a*\)/ contained
syntax match cssColor /#\x\{3,8}\>/ contained
syntax match cssFunction /[[:alnum:]-]\+\ze(/ contained
syntax match cssUrl /url([^)]*)/ contained
syntax match cssImportant /!important/ contained
syntax region cssComment start=@/\*@ end=@\*/@ contains=@Spell
syntax sync minlines=100
call tvim#syntax#Link('css', 'Number Function Comment Selector=Identifier Pseudo=PreProc AtRule=Statement Property=Type'
      \ . ' Color=Constant Url=String Important=Special')

let b:current_syntax = 'css'

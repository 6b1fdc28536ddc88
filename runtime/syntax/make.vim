" Makefiles
if exists('b:current_syntax') | finish | endif

syntax match makeTarget /^[^[:space:]#=:][^#=:]*::\==\@!/ contains=makeReference
syntax match makeVariable /^\s*[[:alnum:]_.-]\+\ze\s*[:?+!]*=/
syntax match makePreProc /^ *\%(-\=include\|ifn\=eq\|ifn\=def\|else\|endif\|define\|endef\|export\|override\|vpath\)\>/
syntax match makeSpecial /^\t[@+-]\+\|\\$/
syntax match makeString /"[^"]*"\|'[^']*'/ contains=makeReference
syntax match makeReference /\$[^({]/
syntax region makeReference start=/\$[({]/ end=/[)}]/ skip=/\\$/ end=/$/ contains=makeReference
call tvim#syntax#LineComment('make', '\\\@1<!#')
call tvim#syntax#Link('make', 'PreProc Special String Target=Statement Variable=Identifier Reference=Identifier')

let b:current_syntax = 'make'

" Configuration files of no known kind
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('conf', '\%(^\|\s\)\zs#')
call tvim#syntax#Strings('conf', "\"'")

let b:current_syntax = 'conf'

" Lua
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('lua', '--')
call tvim#syntax#Strings('lua', '"''')
call tvim#syntax#Numbers('lua')
syntax keyword luaStatement break do end goto local return function
syntax keyword luaConditional if then elseif else
syntax keyword luaRepeat for in while repeat until
syntax keyword luaOperator and or not
syntax keyword luaBoolean true false
syntax keyword luaConstant nil
syntax keyword luaFunction assert error getmetatable ipairs next pairs pcall print require select setmetatable
syntax keyword luaFunction tonumber tostring type xpcall
syntax region luaString start=/\[\z(=*\)\[/ end=/]\z1]/ contains=@Spell
syntax region luaComment start=/--\[\z(=*\)\[/ end=/]\z1]/ contains=@Spell,luaTodo
syntax sync minlines=200
call tvim#syntax#Link('lua', 'Statement Conditional Repeat Operator Boolean Constant Function')

let b:current_syntax = 'lua'

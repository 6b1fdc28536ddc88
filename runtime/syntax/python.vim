" Python
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('python', '#')
call tvim#syntax#Strings('python', '"''')
call tvim#syntax#Numbers('python')
syntax keyword pythonStatement as assert async await break continue del global lambda nonlocal pass return with yield
syntax keyword pythonStatement def class nextgroup=pythonFunction skipwhite
syntax keyword pythonConditional if elif else
syntax keyword pythonRepeat for while
syntax keyword pythonOperator and in is not or
syntax keyword pythonException try except finally raise
syntax keyword pythonInclude from import
syntax keyword pythonBoolean True False
syntax keyword pythonConstant None NotImplemented Ellipsis
syntax keyword pythonBuiltin abs all any bool bytes callable dict enumerate filter float getattr hasattr int isinstance iter
syntax keyword pythonBuiltin len list map max min next object open print range repr reversed set setattr sorted str sum
syntax keyword pythonBuiltin super tuple type zip self cls
syntax match pythonConditional /^\s*\zs\%(match\|case\)\ze\s.*:\s*$/
syntax match pythonFunction /\h\w*/ contained
syntax match pythonAttribute /\.\h\w*/
syntax match pythonDecorator /^\s*@\h[[:alnum:]_.]*/
syntax region pythonString start=/\z("""\|'''\)/ skip=/\\./ end=/\z1/ contains=@Spell,pythonEscape
syntax sync match pythonSync grouphere NONE /^\%(def\|class\)\s\+\h\w*\s*[(:]/
syntax sync maxlines=2000
call tvim#syntax#Link('python', 'Statement Conditional Repeat Operator Exception Include Boolean Constant Function'
      \ . ' Builtin=Function Decorator=PreProc')

let b:current_syntax = 'python'

" Ruby
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('ruby', '#')
call tvim#syntax#Numbers('ruby')
call tvim#syntax#Strings('ruby', '')
syntax keyword rubyStatement begin end do break next redo retry return yield alias undef then super
syntax keyword rubyStatement def nextgroup=rubyFunction skipwhite
syntax keyword rubyStructure class module
syntax keyword rubyConditional if elsif else unless case when
syntax keyword rubyRepeat for in while until loop
syntax keyword rubyOperator and or not
syntax keyword rubyException rescue ensure raise
syntax keyword rubyInclude require require_relative include extend prepend
syntax keyword rubyKeyword public private protected attr_reader attr_writer attr_accessor
syntax keyword rubyBoolean true false
syntax keyword rubyConstant nil self __FILE__
syntax match rubyFunction /[[:alnum:]_.]\+[?!=]\=/ contained
syntax match rubyMethod /\.\l\w*/
syntax match rubyType /\<\u\w*/
syntax match rubyIdentifier /\%(@@\=\|\$\)\h\w*\|\$["'`]/
syntax match rubySymbol /:\@1<!:\h\w*[?!]\=\|\<\h\w*::\@!/
syntax match rubyString @\%(\%(^\|[(,=~|&]\|when\|if\)\s*\)\@8<=/\%(\\.\|[^/\\]\)\+/[imx]*@
syntax match rubyInterpolation /#{[^}]*}/ contained
syntax region rubyString start=/"/ skip=/\\./ end=/"/ contains=@Spell,rubyEscape,rubyInterpolation
syntax region rubyString start=/'/ skip=/\\./ end=/'/ contains=@Spell
syntax region rubyString start=/%[qQwWir](/ end=/)/
syntax region rubyString start=/%[qQwWir]\[/ end=/]/
syntax region rubyString start=/%[qQwWir]{/ end=/}/ contains=rubyInterpolation
syntax region rubyHeredoc start=/<<[-~]\=['"]\=\z(\u\w*\)/ end=/^\s*\z1$/ contains=rubyInterpolation
syntax region rubyComment start=/^=begin\>/ end=/^=end\>/ contains=@Spell
syntax sync minlines=200
call tvim#syntax#Link('ruby', 'Statement Structure Conditional Repeat Operator Exception Include Keyword Boolean Constant'
      \ . ' Function Type Identifier Symbol=Constant Interpolation=Special Heredoc=String')

let b:current_syntax = 'ruby'

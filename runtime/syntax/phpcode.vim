" What stands between <?php and ?>.
call tvim#syntax#CFamily('php', '')
call tvim#syntax#LineComment('php', '#\[\@!')
syntax keyword phpStatement break continue return yield echo print exit die goto declare
syntax keyword phpConditional if elseif else endif switch endswitch match
syntax keyword phpRepeat do for foreach while as endfor endforeach endwhile
syntax keyword phpLabel case default
syntax keyword phpException try catch finally throw
syntax keyword phpOperator new clone instanceof and or xor isset unset empty
syntax keyword phpStructure class interface trait enum extends implements function fn namespace
syntax keyword phpStorageClass public private protected static abstract final readonly const global var
syntax keyword phpInclude use require require_once include include_once
syntax keyword phpType array bool callable float int iterable mixed never object string void self parent
syntax keyword phpBoolean true false TRUE FALSE
syntax keyword phpConstant null NULL __DIR__ __FILE__ __CLASS__
syntax match phpIdentifier /\$\h\w*/
syntax match phpMember /->\h\w*/
syntax region phpString start=/"/ skip=/\\./ end=/"/ contains=@Spell,phpEscape,phpIdentifier
syntax region phpString start=/'/ skip=/\\./ end=/'/ contains=@Spell
syntax region phpHeredoc start=/<<<['"]\=\z(\h\w*\)/ end=/^\s*\z1\>/ contains=phpIdentifier
call tvim#syntax#Link('php', 'Identifier Heredoc=String')

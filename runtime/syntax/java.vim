" Java
if exists('b:current_syntax') | finish | endif

call tvim#syntax#CFamily('java', '"')
syntax keyword javaStatement break continue return yield assert
syntax keyword javaConditional if else switch
syntax keyword javaRepeat do for while
syntax keyword javaLabel case default
syntax keyword javaException try catch finally throw throws
syntax keyword javaOperator new instanceof this super
syntax keyword javaType boolean byte char double float int long short void var
syntax keyword javaStorageClass public private protected static final abstract native synchronized transient volatile sealed
syntax keyword javaStructure class interface enum record extends implements permits
syntax keyword javaInclude import package
syntax keyword javaBoolean true false
syntax keyword javaConstant null
syntax match javaCharacter /'\%(\\.[^']*\|[^\\']\)'/
syntax match javaPreProc /@\h[[:alnum:]_.]*/
syntax region javaString start=/"""/ end=/"""/ contains=@Spell,javaEscape

let b:current_syntax = 'java'

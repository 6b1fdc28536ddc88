" C#
if exists('b:current_syntax') | finish | endif

call tvim#syntax#CFamily('cs', '"')
syntax keyword csStatement break continue goto return yield await lock fixed checked unchecked get set init
syntax keyword csConditional if else switch when
syntax keyword csRepeat do for foreach while
syntax keyword csLabel case default
syntax keyword csException try catch finally throw
syntax keyword csOperator as is in new out ref params sizeof typeof nameof stackalloc with where this base
syntax keyword csType bool byte sbyte char decimal double float int uint long ulong short ushort object string void var dynamic
syntax keyword csStorageClass public private protected internal static readonly const sealed abstract virtual override
syntax keyword csStorageClass async extern partial unsafe volatile event implicit explicit operator required
syntax keyword csStructure class struct interface enum record delegate namespace
syntax keyword csInclude using
syntax keyword csBoolean true false
syntax keyword csConstant null
syntax match csCharacter /'\%(\\.[^']*\|[^\\']\)'/
syntax match csPreProc /^\s*#\s*\a\+/
syntax region csString start=/@\$\="/ skip=/""/ end=/"/
syntax region csString start=/"""/ end=/"""/

let b:current_syntax = 'cs'

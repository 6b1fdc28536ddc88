" C
if exists('b:current_syntax') | finish | endif

call tvim#syntax#CFamily('c', '"')
syntax keyword cStatement break continue goto return asm
syntax keyword cConditional if else switch
syntax keyword cRepeat do for while
syntax keyword cLabel case default
syntax keyword cOperator sizeof typeof alignof _Alignof _Generic static_assert _Static_assert
syntax keyword cType void char short int long float double signed unsigned bool _Bool FILE va_list
syntax keyword cType size_t ssize_t ptrdiff_t off_t time_t wchar_t intptr_t uintptr_t
syntax keyword cType int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t
syntax keyword cStorageClass auto const extern inline register restrict static volatile _Atomic _Noreturn thread_local
syntax keyword cStructure struct union enum typedef
syntax keyword cBoolean true false
syntax keyword cConstant NULL EOF stdin stdout stderr errno __FILE__ __LINE__ __func__
syntax match cCharacter /'\%(\\.[^']*\|[^\\']\)'/
syntax match cPreProc /^\s*#\s*\a\+/
syntax match cInclude /^\s*#\s*include\>/ nextgroup=cIncluded skipwhite
syntax match cIncluded /<[^>]*>/ contained
call tvim#syntax#Link('c', 'Included=String')

let b:current_syntax = 'c'

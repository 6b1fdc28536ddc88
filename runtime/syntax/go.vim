" Go
if exists('b:current_syntax') | finish | endif

call tvim#syntax#CFamily('go', '"')
syntax keyword goStatement break continue defer fallthrough go goto return
syntax keyword goConditional if else switch select
syntax keyword goRepeat for range
syntax keyword goLabel case default
syntax keyword goKeyword func var const type
syntax keyword goStructure struct interface map chan
syntax keyword goInclude package import
syntax keyword goType any bool byte comparable complex64 complex128 error float32 float64 rune string uintptr
syntax keyword goType int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64
syntax keyword goFunction append cap clear close copy delete len make max min new panic print println recover
syntax keyword goBoolean true false
syntax keyword goConstant nil iota
syntax match goCharacter /'\%(\\.[^']*\|[^\\']\)'/
syntax region goString start=/`/ end=/`/

let b:current_syntax = 'go'

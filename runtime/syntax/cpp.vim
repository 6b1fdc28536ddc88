" C++
if exists('b:current_syntax') | finish | endif

runtime! syntax/c.vim
syntax keyword cppStatement new delete this using friend operator co_await co_return co_yield requires
syntax keyword cppLabel public protected private
syntax keyword cppException try catch throw noexcept
syntax keyword cppOperator static_cast dynamic_cast const_cast reinterpret_cast typeid decltype and or not xor
syntax keyword cppStorageClass virtual override final explicit export mutable constexpr consteval constinit
syntax keyword cppStructure class namespace template typename concept
syntax keyword cppConstant nullptr
syntax region cppString start=/\<\%(u8\|[uUL]\)\=R"\z([^ ()\\]*\)(/ end=/)\z1"/
call tvim#syntax#Link('cpp', 'Statement Label Exception Operator StorageClass Structure Constant String')

let b:current_syntax = 'cpp'

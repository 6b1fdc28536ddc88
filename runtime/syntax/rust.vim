" Rust
if exists('b:current_syntax') | finish | endif

call tvim#syntax#CFamily('rust', '')
syntax keyword rustStatement break continue return await yield
syntax keyword rustConditional if else match
syntax keyword rustRepeat for in loop while
syntax keyword rustKeyword fn let impl where as self Self super crate dyn
syntax keyword rustStorageClass pub const static mut ref move async unsafe extern
syntax keyword rustStructure struct enum union trait type mod
syntax keyword rustInclude use
syntax keyword rustType bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize String Vec Box Option Result
syntax keyword rustBoolean true false
syntax keyword rustConstant None Some Ok Err
syntax match rustMacro /\<\h\w*!=\@!/
syntax match rustLifetime /'\h\w*/
syntax match rustCharacter /'\%(\\.[^']*\|[^\\']\)'/
syntax region rustPreProc start=/#!\=\[/ end=/]/ contains=rustString
syntax region rustString start=/"/ skip=/\\./ end=/"/ contains=@Spell,rustEscape
syntax region rustString start=/\<b\=r\z(#*\)"/ end=/"\z1/
call tvim#syntax#Link('rust', 'Macro Lifetime=Special')

let b:current_syntax = 'rust'

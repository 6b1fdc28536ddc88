" JavaScript
if exists('b:current_syntax') | finish | endif

" A slash starts a regular expression only where a value can start. Comments come later, so they win.
syntax match javaScriptRegexpString @\%(\%(^\|[[(,=:!&|?;{]\|=>\|return\)\s*\)\@8<=/>\@!\%(\\.\|\[\%(\\.\|[^]\\]\)*]\|[^/\\[]\)\+/[a-z]*@
call tvim#syntax#CFamily('javaScript', '"''')
syntax keyword javaScriptStatement break continue return yield await debugger with
syntax keyword javaScriptConditional if else switch
syntax keyword javaScriptRepeat do for while of in
syntax keyword javaScriptLabel case default
syntax keyword javaScriptException try catch finally throw
syntax keyword javaScriptOperator new delete typeof instanceof void
syntax keyword javaScriptStorageClass const let var static async
syntax keyword javaScriptStructure class extends function
syntax keyword javaScriptInclude import export from as
syntax keyword javaScriptBoolean true false
syntax keyword javaScriptConstant null undefined NaN Infinity
syntax keyword javaScriptIdentifier this super arguments globalThis
syntax keyword javaScriptType Array BigInt Boolean Date Error Function JSON Map Math Number Object Promise RegExp Set String Symbol
syntax match javaScriptProperty /\.\@1<!\.\h\w*/
syntax match javaScriptPreProc /\%^#!.*\|@\h\w*/
syntax region javaScriptString start=/`/ skip=/\\./ end=/`/ contains=@Spell,javaScriptEscape,javaScriptEmbedded
syntax region javaScriptEmbedded matchgroup=javaScriptDelimiter start=/\${/ end=/}/ contained contains=@javaScriptValue
syntax region javaScriptBraces start=/{/ end=/}/ contained transparent contains=@javaScriptValue
syntax cluster javaScriptValue contains=javaScriptString,javaScriptRegexpString,javaScriptNumber,javaScriptBoolean,javaScriptBraces
syntax cluster javaScriptValue add=javaScriptConstant,javaScriptIdentifier,javaScriptOperator,javaScriptComment,javaScriptProperty
call tvim#syntax#Link('javaScript', 'RegexpString=String Identifier Delimiter')

let b:current_syntax = 'javascript'

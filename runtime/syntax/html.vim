" HTML, with its scripts and styles
if exists('b:current_syntax') | finish | endif

call tvim#syntax#Embed('htmlJavaScript', 'javascript')
call tvim#syntax#Embed('htmlCss', 'css')
syntax case ignore
syntax match htmlEntity /&#\=\w\+;/
syntax region htmlTag matchgroup=htmlTagName start=@</\=\a[[:alnum:]:-]*@ end=@/\=>@ contains=htmlAttribute,htmlString
syntax match htmlAttribute /[[:alpha:]@:][[:alnum:]_:.-]*/ contained
syntax region htmlString start=/\z(["']\)/ end=/\z1/ contained contains=htmlEntity
syntax region htmlPreProc start=/<!/ end=/>/
syntax region htmlComment start=/<!--/ end=/-->/ contains=@Spell
syntax region htmlScript matchgroup=htmlTagName start=/<script\>[^>]*>/ end=@</script>@ keepend contains=@htmlJavaScript
syntax region htmlStyle matchgroup=htmlTagName start=/<style\>[^>]*>/ end=@</style>@ keepend contains=@htmlCss
syntax spell toplevel
syntax sync minlines=500
call tvim#syntax#Link('html', 'String Comment PreProc Entity=Special TagName=Statement Attribute=Type')

let b:current_syntax = 'html'

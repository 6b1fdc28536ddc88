" XML
if exists('b:current_syntax') | finish | endif

syntax match xmlEntity /&#\=\w\+;/
syntax region xmlTag matchgroup=xmlTagName start=@</\=\h[[:alnum:]_:.-]*@ end=@/\=>@ contains=xmlAttribute,xmlString
syntax match xmlAttribute /\h[[:alnum:]_:.-]*/ contained
syntax region xmlString start=/\z(["']\)/ end=/\z1/ contained contains=xmlEntity
syntax region xmlPreProc start=/<[?!]/ end=/>/ contains=xmlString
syntax region xmlCdataString start=/<!\[CDATA\[/ end=/]]>/
syntax region xmlComment start=/<!--/ end=/-->/ contains=@Spell
syntax spell toplevel
syntax sync minlines=100
call tvim#syntax#Link('xml', 'String Comment PreProc Entity=Special TagName=Function Attribute=Type CdataString=String')

let b:current_syntax = 'xml'

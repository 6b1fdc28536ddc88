" YAML
if exists('b:current_syntax') | finish | endif

call tvim#syntax#LineComment('yaml', '\%(^\|\s\)\@1<=#')
syntax match yamlConstant /\%(^\|[-:,[]\s*\)\@8<=\%(true\|false\|null\|yes\|no\|\~\|-\=\d[0-9._]*\)\ze\s*\%($\|[],}#]\)/
syntax match yamlString /\S\@1<!\%("\%([^"\\]\|\\.\)*"\|'[^']*'\)\|[[{,]\@1<=\%("[^"]*"\|'[^']*'\)/
syntax match yamlAnchor /\s\@1<=[&*!]!\=[[:alnum:]_-]\+/
syntax match yamlKey /\%(^\s*\%(- \+\)*\|[{,]\s*\)\@<=[[:alnum:]_.$/<][^:#,{}]*\ze:\%(\s\|$\)/
syntax match yamlDelimiter /^\%(---\|\.\.\.\)\|\%(^\s*\)\@<=-\ze\%(\s\|$\)/
syntax region yamlBlockString matchgroup=yamlKey start=/^\z(\s*\)[^[:space:]#-][^:#]*:\s\+[|>][-+]\=\s*$/ end=/^\%(\z1\s\|\s*$\)\@!/
syntax sync minlines=100
call tvim#syntax#Link('yaml', 'Constant String Delimiter Key=Identifier Anchor=Type BlockString=String')

let b:current_syntax = 'yaml'

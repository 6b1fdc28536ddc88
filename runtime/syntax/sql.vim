" SQL
if exists('b:current_syntax') | finish | endif

syntax case ignore
call tvim#syntax#LineComment('sql', '--')
call tvim#syntax#Numbers('sql')
syntax keyword sqlStatement select insert update delete create alter drop truncate grant revoke begin commit rollback
syntax keyword sqlStatement explain with merge declare return
syntax keyword sqlKeyword from where group by having order limit offset into values set as on using join inner outer left
syntax keyword sqlKeyword right full cross table view index trigger function procedure schema database column add primary
syntax keyword sqlKeyword foreign key references unique check default constraint cascade asc desc returning over partition
syntax keyword sqlConditional case when then else end if
syntax keyword sqlOperator and or not in is like ilike between exists any all distinct union intersect except
syntax keyword sqlType int integer smallint bigint serial decimal numeric real float double boolean char varchar text
syntax keyword sqlType date time timestamp interval blob json jsonb uuid
syntax keyword sqlFunction count sum avg min max coalesce cast nullif now lower upper length
syntax keyword sqlConstant null true false
syntax region sqlString start=/'/ end=/'/ contains=@Spell
syntax region sqlIdentifier start=/"/ end=/"/ oneline
syntax region sqlComment start=@/\*@ end=@\*/@ contains=@Spell,sqlTodo
syntax sync minlines=100
call tvim#syntax#Link('sql', 'Statement Keyword Conditional Operator Type Function Constant String Identifier')

let b:current_syntax = 'sql'

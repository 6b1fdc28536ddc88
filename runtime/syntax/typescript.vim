" TypeScript
if exists('b:current_syntax') | finish | endif

runtime! syntax/javascript.vim
syntax keyword typescriptType any bigint boolean never number object string symbol unknown
syntax keyword typescriptType Partial Readonly Record Pick Omit ReadonlyArray ReadonlyMap ReadonlySet
syntax keyword typescriptStorageClass public private protected readonly abstract override declare
syntax keyword typescriptStructure interface enum implements
syntax keyword typescriptOperator keyof infer satisfies
syntax match typescriptStructure /\<\%(type\|namespace\)\ze\s\+[[:alpha:]{]/
call tvim#syntax#Link('typescript', 'Type StorageClass Structure Operator')

let b:current_syntax = 'typescript'

" The tags of JSX and TSX, on top of their language.
syntax match jsxTag +\w\@1<!<\%(\a[[:alnum:].-]*>\=\|>\)\|</[[:alnum:].-]*>\|/>+
syntax match jsxAttribute /\<\a[[:alnum:]-]*\ze=["'{]/
" An apostrophe in the text between tags starts no string.
syntax match jsxText /\a\@1<='\a/
call tvim#syntax#Link('jsx', 'Tag=Function Attribute=Type')

" `let g:rust_recommended_style = 0` keeps your own indent settings.
call tvim#ftplugin#Code('//', extend({'suffixesadd': '.rs', 'comments': 's1:/*,mb:*,ex:*/,:///,://!,://'},
      \ get(g:, 'rust_recommended_style', 1) ? {'expandtab': 1, 'shiftwidth': 4, 'softtabstop': 4} : {}))

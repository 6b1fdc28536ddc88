" `let g:python_recommended_style = 0` keeps your own indent settings.
call tvim#ftplugin#Code('#', extend({'suffixesadd': '.py', 'include': '^\s*\%(from\|import\)', 'define': '^\s*\%(def\|class\)',
      \ 'includeexpr': "tr(v:fname, '.', '/')"},
      \ get(g:, 'python_recommended_style', 1) ? {'expandtab': 1, 'shiftwidth': 4, 'softtabstop': 4} : {}))

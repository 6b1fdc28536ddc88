call tvim#indent#UseBraces({'label_depth': 0, 'head': '\%^\%$x', 'margin': '^\s*\%(default\)\@!\w\+:$',
      \ 'continued': '\%^\%$x'})

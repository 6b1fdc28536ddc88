call tvim#indent#UseBraces({'label': '^\s*\%(case\>\|default:\)', 'label_depth': 0, 'head': '\%^\%$x', 'margin': '^\s*\%(default\)\@!\w\+:$',
      \ 'continued': '\%^\%$x'})

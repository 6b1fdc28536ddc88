call tvim#indent#UseBraces({'label': '^\s*\%(case\>.*\|default\s*\):$'})

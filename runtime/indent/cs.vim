call tvim#indent#UseBraces({'margin': '^\s*#'})

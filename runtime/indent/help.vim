" Here an indent is part of the text, so `=` keeps it.
call tvim#indent#Set('-1', '!^F')

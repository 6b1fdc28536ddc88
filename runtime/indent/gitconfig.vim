call tvim#indent#Set('getline(v:lnum) =~# ''^\s*\['' ? 0 : tvim#indent#Tolerant(v:lnum, 0, shiftwidth())', '0[,!^F,o,O')

" The debugger is built in; this turns it on where the defaults were not read.
let g:tvim_termdebug = 1

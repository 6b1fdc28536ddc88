" % over keywords is built in; this turns it on where the defaults were not read.
let g:tvim_match = 1

" File type plugins set b:match_words only when they see this.
let g:loaded_matchit = 1

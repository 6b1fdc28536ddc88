" An installed Vim's scripts.vim calls this, and its own version is Vim9 script.
" The program after #! names the type, if there is a syntax file for it.
function! dist#script#DetectFiletype() abort
  let program = matchstr(getline(1), '^#!\s*\S*/\%(env\s\+\%(-\S\+\s\+\)*\)\=\zs\a\+')
  let type = get({'gawk': 'awk', 'tclsh': 'tcl', 'wish': 'tcl', 'Rscript': 'r', 'guile': 'scheme'}, program, program)
  if type !=# '' && globpath(&runtimepath, 'syntax/' . type . '.vim', 1) !=# ''
    execute 'setfiletype' type
  endif
endfunction

" Languages that have no files here. They still get their type, for plugins and autocommands, and their comments.

" Each row has the type, its 'commentstring', its extensions, and whole file names.
let s:rows = [
      \ ['arduino', '// %s', 'ino'], ['asciidoc', '// %s', 'adoc asciidoc'], ['asm', '; %s', 'asm s S'],
      \ ['astro', '<!-- %s -->', 'astro'], ['awk', '# %s', 'awk'], ['bib', '% %s', 'bib'],
      \ ['bzl', '# %s', 'bzl bazel', 'BUILD WORKSPACE'], ['clojure', '; %s', 'clj cljs cljc'],
      \ ['cmake', '# %s', 'cmake', 'CMakeLists.txt'], ['crontab', '# %s', '', 'crontab'], ['csv', '# %s', 'csv'],
      \ ['cuda', '// %s', 'cu cuh'], ['dart', '// %s', 'dart'], ['desktop', '# %s', 'desktop'],
      \ ['dosbatch', 'REM %s', 'bat'], ['dot', '// %s', 'dot gv'], ['elixir', '# %s', 'ex exs'], ['elm', '-- %s', 'elm'],
      \ ['erlang', '% %s', 'erl hrl'], ['eruby', '<%# %s %>', 'erb'], ['fish', '# %s', 'fish'],
      \ ['fortran', '! %s', 'f90 f95'], ['gitattributes', '# %s', '', '.gitattributes'],
      \ ['gitignore', '# %s', '', '.gitignore'], ['glsl', '// %s', 'glsl'], ['gomod', '// %s', '', 'go.mod'],
      \ ['graphql', '# %s', 'graphql gql'], ['groovy', '// %s', 'groovy gradle'], ['haml', '-# %s', 'haml'],
      \ ['haskell', '-- %s', 'hs'], ['hcl', '# %s', 'hcl'], ['jproperties', '# %s', 'properties'],
      \ ['json5', '// %s', 'json5'], ['julia', '# %s', 'jl'], ['kotlin', '// %s', 'kt kts'], ['less', '// %s', 'less'],
      \ ['lisp', '; %s', 'lisp el'], ['mail', '> %s', 'eml'], ['meson', '# %s', '', 'meson.build'],
      \ ['nginx', '# %s', 'nginx', 'nginx.conf'], ['nim', '# %s', 'nim'], ['ninja', '# %s', 'ninja'], ['nix', '# %s', 'nix'],
      \ ['ocaml', '(* %s *)', 'ml mli'], ['org', '# %s', 'org'], ['perl', '# %s', 'pl pm'], ['po', '# %s', 'po pot'],
      \ ['proto', '// %s', 'proto'], ['ps1', '# %s', 'ps1 psm1'], ['pug', '//- %s', 'pug'], ['pyrex', '# %s', 'pyx pxd'],
      \ ['r', '# %s', 'r R'], ['readline', '# %s', '', '.inputrc'], ['rst', '.. %s', 'rst'], ['sass', '// %s', 'sass'],
      \ ['scala', '// %s', 'scala'], ['scheme', '; %s', 'scm rkt'], ['scss', '// %s', 'scss'], ['sed', '# %s', 'sed'],
      \ ['solidity', '// %s', 'sol'], ['svelte', '<!-- %s -->', 'svelte'], ['swift', '// %s', 'swift'],
      \ ['systemverilog', '// %s', 'sv svh'], ['tcl', '# %s', 'tcl'], ['terraform', '# %s', 'tf'],
      \ ['tmux', '# %s', '', '.tmux.conf tmux.conf'], ['tsv', '# %s', 'tsv'], ['vhdl', '-- %s', 'vhd vhdl'],
      \ ['vue', '<!-- %s -->', 'vue'], ['zig', '// %s', 'zig']]

function! tvim#languages#Detect() abort
  let [extension, name] = [expand('%:e'), expand('%:t')]
  for [type, _, extensions; names] in s:rows
    if index(split(extensions), extension) >= 0 || index(split(get(names, 0, '')), name) >= 0
      execute 'setfiletype' type
      return
    endif
  endfor
endfunction

function! tvim#languages#SetComments(type) abort
  for [type, commentstring; _] in s:rows
    if type ==# a:type
      call tvim#ftplugin#Set({'commentstring': commentstring})
    endif
  endfor
endfunction

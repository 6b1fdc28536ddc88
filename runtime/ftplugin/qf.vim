" The status line names the command that made the list. `let g:qf_disable_statusline = 1` keeps your own.
if !get(g:, 'qf_disable_statusline')
  call tvim#ftplugin#Set({'statusline': '%t%( %{get(w:, "quickfix_title", "")}%) %=%-15(%l,%c%V%) %P'})
endif

" The debugger's settings.

let s:older_names = {
      \ 'command': 'termdebugger',
      \ 'use_prompt': 'termdebug_use_prompt',
      \ 'map_K': 'termdebug_map_K',
      \ 'disasm_window': 'termdebug_disasm_window',
      \ 'disasm_window_height': 'termdebug_disasm_window',
      \ 'popup': 'termdebug_popup',
      \ 'wide': 'termdebug_wide',
      \ }

" An entry of g:termdebug_config. Only without that do the older variables count.
function tvim#debug#config#Get(name, default) abort
  if exists('g:termdebug_config')
    return get(g:termdebug_config, a:name, a:default)
  endif
  return get(g:, get(s:older_names, a:name, 'termdebug_' .. a:name), a:default)
endfunction

" The debugger and its own arguments.
function tvim#debug#config#Debugger() abort
  let command = tvim#debug#config#Get('command', 'gdb')
  return type(command) == v:t_list ? copy(command) : [command]
endfunction

" The whole command line. The program gets the terminal `tty`, and `link` opens the way for MI commands.
function tvim#debug#config#CommandLine(tty, link, targets) abort
  let argv = tvim#debug#config#Debugger()
  let Add = tvim#debug#config#Get('command_add_args', 0)
  let Filter = tvim#debug#config#Get('command_filter', 0)
  if Add is 0
    let argv += ['-quiet', '-iex', 'set pagination off', '-iex', 'set mi-async on', '-tty', a:tty]
  else
    let argv = call(Add, [argv, a:tty])
  endif
  return (Filter is 0 ? argv : call(Filter, [argv])) + a:link + a:targets
endfunction

" The windows that follow the program: the source, the variables and the machine code.

let s:panels = {
      \ 'variables': {'name': 'Termdebug-variables-listing', 'setting': 'variables_window'},
      \ 'code': {'name': 'Termdebug-asm-listing', 'setting': 'disasm_window'},
      \ }
let s:buttons = [['Step', 'Step'], ['Next', 'Over'], ['Finish', 'Finish'], ['Cont', 'Continue'], ['Stop', 'Stop'], ['Eval', 'Evaluate']]

function tvim#debug#views#Start(source_window) abort
  let s:source_window = a:source_window
  let s:buffers = {}
  let s:toolbar_windows = []
  let s:address = ''
  let here = win_getid()
  call tvim#debug#views#GoToSource()
  call s:OfferToolbar()
  for kind in sort(keys(s:panels))
    if tvim#debug#config#Get(s:panels[kind].setting, 0)
      call tvim#debug#views#GoToPanel(kind)
    endif
  endfor
  call win_gotoid(here)
endfunction

function tvim#debug#views#Stop() abort
  for buffer in filter(values(s:buffers), 'bufexists(v:val)')
    execute 'bwipeout!' buffer
  endfor
  for window in s:toolbar_windows
    call win_execute(window, 'silent! aunmenu WinBar')
  endfor
endfunction

function tvim#debug#views#AddToolbar() abort
  for [label, command] in s:buttons
    execute 'nnoremenu WinBar.' .. label ':' .. command .. '<CR>'
  endfor
  call add(s:toolbar_windows, win_getid())
endfunction

function s:OfferToolbar() abort
  if &mouse !=# '' && has('menu') && tvim#debug#config#Get('winbar', 1)
    call tvim#debug#views#AddToolbar()
  endif
endfunction

function s:NewSourceWindow() abort
  new
  let s:source_window = win_getid()
  call s:OfferToolbar()
endfunction

function tvim#debug#views#GoToSource() abort
  if !win_gotoid(s:source_window)
    call s:NewSourceWindow()
  endif
endfunction

function tvim#debug#views#GoToPanel(kind) abort
  if win_gotoid(bufwinid(get(s:buffers, a:kind, -1)))
    return
  endif
  let panel = s:panels[a:kind]
  let height = tvim#debug#config#Get(panel.setting .. '_height', 0)
  execute 'silent' (height > 1 ? height : '') .. 'new' panel.name
  setlocal buftype=nofile bufhidden=wipe nobuflisted noswapfile nowrap nonumber
  let s:buffers[a:kind] = bufnr()
  call s:RefreshPanels()
endfunction

function s:Fill(kind, lines) abort
  let buffer = s:buffers[a:kind]
  if bufloaded(buffer)
    silent call deletebufline(buffer, 1, '$')
    call setbufline(buffer, 1, a:lines)
  endif
endfunction

" The types come with one request, and the values of arrays and structures only with another.
function s:ListVariables(typed, valued) abort
  let Row = {type, name, value -> printf('%-20s %-20s %s', type, name, value)}
  let rows = map(a:typed.variables, {index, each -> Row(each.type, each.name, a:valued.variables[index].value)})
  call s:Fill('variables', [Row('Type', 'Name', 'Value')] + rows)
endfunction

function s:ListCode(fields) abort
  let instructions = a:fields.asm_insns
  let current = indexof(instructions, {_, each -> each.address ==# s:address})
  let Row = {index, each -> printf('%2s %s <+%s>: %s', index == current ? '=>' : '', each.address, get(each, 'offset', '?'), each.inst)}
  call s:Fill('code', map(instructions, Row))
  call win_execute(bufwinid(s:buffers.code), 'call cursor(' .. (current + 1) .. ', 1)')
endfunction

function s:RefreshPanels() abort
  let Send = function('tvim#debug#mi#Send')
  if bufloaded(get(s:buffers, 'variables', -1))
    let Empty = {_ -> s:Fill('variables', [])}
    let AddValues = {typed -> Send('-stack-list-variables --all-values', function('s:ListVariables', [typed]), Empty)}
    call Send('-stack-list-variables --simple-values', AddValues, Empty)
  endif
  if bufloaded(get(s:buffers, 'code', -1))
    let Nearby = {_ -> Send('-data-disassemble -s $pc -e "$pc + 100" -- 0', function('s:ListCode'), {_ -> s:Fill('code', [])})}
    call Send('-data-disassemble -a $pc -- 0', function('s:ListCode'), Nearby)
  endif
endfunction

function s:ShowSource(path, line) abort
  let here = win_getid()
  call tvim#debug#views#GoToSource()
  let was_in_source = here == win_getid()
  if resolve(expand('%:p')) !=# resolve(a:path)
    if &modified && !&hidden
      call s:NewSourceWindow()
    endif
    execute 'silent edit' fnameescape(a:path)
  endif
  call cursor(a:line, 1)
  normal! ^zv
  call tvim#debug#marks#ShowStop(a:line)
  if !was_in_source
    call win_gotoid(here)
  endif
endfunction

" `fields.frame` is where the program has stopped, or the frame that was chosen. It is missing after an exit.
function tvim#debug#views#ShowFrame(fields) abort
  let frame = get(a:fields, 'frame', {})
  let s:address = get(frame, 'addr', '')
  if filereadable(get(frame, 'fullname', ''))
    call s:ShowSource(frame.fullname, str2nr(frame.line))
  else
    call tvim#debug#marks#ShowStop(0)
  endif
  call s:RefreshPanels()
endfunction

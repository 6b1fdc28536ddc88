" The commands, keys and menu entries that exist while the debugger runs.

let s:commands = {
      \ 'Run': '-nargs=* Run call tvim#debug#controls#Run(<q-args>)',
      \ 'Arguments': '-nargs=* Arguments call tvim#debug#mi#Send("-exec-arguments " .. <q-args>)',
      \ 'Break': '-nargs=? Break call s:Break("", <q-args>)',
      \ 'Tbreak': '-nargs=? Tbreak call s:Break("-t ", <q-args>)',
      \ 'Clear': 'Clear call s:Clear()',
      \ 'Step': 'Step call tvim#debug#mi#Send("-exec-step")',
      \ 'Over': 'Over call tvim#debug#mi#Send("-exec-next")',
      \ 'Until': '-nargs=? Until call s:Until(<q-args>)',
      \ 'Finish': 'Finish call tvim#debug#mi#Send("-exec-finish")',
      \ 'Continue': 'Continue call TermDebugSendCommand("continue")',
      \ 'Stop': 'Stop call tvim#debug#mi#Send("-exec-interrupt")',
      \ 'Frame': '-nargs=? Frame call s:Frame(<q-args>)',
      \ 'Up': '-count=1 Up call s:ChooseFrame("up <count>")',
      \ 'Down': '-count=1 Down call s:ChooseFrame("down <count>")',
      \ 'Evaluate': '-nargs=* -range Evaluate call s:Evaluate(<q-args>, <range>)',
      \ 'Gdb': 'Gdb call tvim#debug#session#GoTo("gdb")',
      \ 'Program': 'Program call tvim#debug#session#GoTo("program")',
      \ 'Source': 'Source call tvim#debug#views#GoToSource()',
      \ 'Asm': 'Asm call tvim#debug#views#GoToPanel("code")',
      \ 'Var': 'Var call tvim#debug#views#GoToPanel("variables")',
      \ 'Winbar': 'Winbar call tvim#debug#views#AddToolbar()',
      \ }
let s:keys = {
      \ 'K': ['map_K', '<Cmd>Evaluate<CR>'],
      \ '+': ['map_plus', '<Cmd>execute v:count1 "Up"<CR>'],
      \ '-': ['map_minus', '<Cmd>execute v:count1 "Down"<CR>'],
      \ }
let s:menu_entries = [['Set\ breakpoint', 'Break'], ['Clear\ breakpoint', 'Clear'], ['Run\ until', 'Until'], ['Evaluate', 'Evaluate']]

" A buffer's own mapping would hide the global one from maparg().
function s:GlobalMapping(key) abort
  return filter(maplist(), {_, each -> each.lhs ==# a:key && !each.buffer && each.mode =~# '[n ]'})
endfunction

function tvim#debug#controls#Start() abort
  for definition in values(s:commands)
    execute 'command!' definition
  endfor
  let s:replaced = {}
  for [key, action] in items(s:keys)
    if tvim#debug#config#Get(action[0], 1)
      let s:replaced[key] = s:GlobalMapping(key)
      execute 'nnoremap' key action[1]
    endif
  endfor
  let s:mousemodel = ''
  if has('menu') && tvim#debug#config#Get('popup', 1)
    let s:mousemodel = &mousemodel
    set mousemodel=popup_setpos
    for [label, command] in s:menu_entries
      execute 'anoremenu PopUp.' .. label ':' .. command .. '<CR>'
    endfor
  endif
endfunction

function tvim#debug#controls#Stop() abort
  for name in keys(s:commands)
    execute 'silent! delcommand' name
  endfor
  for [key, mappings] in items(s:replaced)
    execute 'silent! nunmap' key
    call map(mappings, {_, mapping -> mapset(mapping)})
  endfor
  if s:mousemodel !=# ''
    let &mousemodel = s:mousemodel
    for [label, _] in s:menu_entries
      execute 'silent! aunmenu PopUp.' .. label
    endfor
  endif
endfunction

function tvim#debug#controls#Run(arguments) abort
  if a:arguments !=# ''
    call tvim#debug#mi#Send('-exec-arguments ' .. a:arguments)
  endif
  call tvim#debug#mi#Send('-exec-run')
endfunction

function s:Position(given) abort
  return tvim#debug#mi#Quote(a:given ==# '' ? expand('%:p') .. ':' .. line('.') : a:given)
endfunction

" A position may end in "if" and a condition.
function s:Break(flags, given) abort
  let [_, position, condition; _] = matchlist(a:given, '^\(.\{-}\)\%(\s*\<if\s\+\(.*\)\)\=$')
  let flags = a:flags .. (condition ==# '' ? '' : '-c ' .. tvim#debug#mi#Quote(condition) .. ' ')
  call tvim#debug#mi#Send('-break-insert ' .. flags .. s:Position(position), function('tvim#debug#marks#Note'))
endfunction

function s:Clear() abort
  let numbers = tvim#debug#marks#AtCursor()
  if empty(numbers)
    call tvim#debug#mi#Complain({'msg': 'No breakpoint in this line'})
  endif
  for number in numbers
    call tvim#debug#mi#Send('-break-delete ' .. number, function({id, _ -> tvim#debug#marks#Forget({'id': id})}, [number]))
  endfor
endfunction

function s:Until(given) abort
  call tvim#debug#mi#Send('-exec-until ' .. s:Position(a:given))
endfunction

function s:ChooseFrame(command) abort
  let Show = {_ -> tvim#debug#mi#Send('-stack-info-frame', function('tvim#debug#views#ShowFrame'))}
  call tvim#debug#mi#Send('-interpreter-exec console ' .. tvim#debug#mi#Quote(a:command), Show)
endfunction

function s:Frame(given) abort
  let kind = a:given =~# '^0x' ? 'address ' : a:given =~# '^\a\w*$' ? 'function ' : ''
  call s:ChooseFrame('frame ' .. kind .. a:given)
endfunction

function s:SelectedText() abort
  let [first, last] = [getcharpos("'<"), getcharpos("'>")]
  let lines = getline(first[1], last[1])
  let lines[-1] = strcharpart(lines[-1], 0, last[2])
  let lines[0] = strcharpart(lines[0], first[2] - 1)
  return join(lines)
endfunction

function s:ShowValue(expression, value) abort
  let text = '"' .. a:expression .. '": ' .. a:value
  if tvim#debug#config#Get('evaluate_in_popup', 0)
    call popup_atcursor(split(text, "\n"), {})
  else
    echomsg text
  endif
endfunction

function s:Evaluate(given, addresses) abort
  let text = a:given !=# '' ? a:given : a:addresses > 0 ? s:SelectedText() : expand('<cexpr>')
  let expression = substitute(trim(text), ';$', '', '')
  let Show = {fields -> s:ShowValue(expression, fields.value)}
  call tvim#debug#mi#Send('-data-evaluate-expression ' .. tvim#debug#mi#Quote(expression), Show)
endfunction

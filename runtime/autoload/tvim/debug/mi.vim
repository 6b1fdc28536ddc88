" GDB/MI, the line protocol in which gdb talks to programs.

let s:escapes = {'n': "\n", 't': "\t", 'r': '', 'e': "\e"}

function s:Unescape(code) abort
  return a:code =~# '^\o' ? eval('"\' .. a:code .. '"') : get(s:escapes, a:code, a:code)
endfunction

" `tokens` is in reverse, so that each is taken from the end. A list drops the names of its items.
function s:Value(tokens) abort
  let first = remove(a:tokens, -1)
  if first[0] ==# '"'
    return substitute(first[1 : -2], '\\\(\o\o\o\|.\)', {found -> s:Unescape(found[1])}, 'g')
  endif
  let value = first ==# '{' ? {} : []
  while !empty(a:tokens) && a:tokens[-1] !~# '^[]}]'
    let name = a:tokens[-1] =~# '^[^"]*=$' ? remove(a:tokens, -1)[: -2] : ''
    let item = s:Value(a:tokens)
    if first ==# '['
      call add(value, item)
    elseif name !=# ''
      let value[name] = item
    endif
  endwhile
  if !empty(a:tokens)
    call remove(a:tokens, -1)
  endif
  return value
endfunction

function s:Parse(text) abort
  let tokens = []
  call substitute(a:text, '"\%([^"\\]\|\\.\)*"\|[][{}]\|[-[:alnum:]_]\+=', {found -> empty(add(tokens, found[0]))}, 'g')
  return s:Value(reverse(tokens))
endfunction

function tvim#debug#mi#Quote(text) abort
  return '"' .. substitute(escape(a:text, '"\'), '\n', ' ', 'g') .. '"'
endfunction

" `Write` sends a line to gdb. `listeners` holds a function for each record to follow, such as "*stopped", and "~" for
" the text of the console.
function tvim#debug#mi#Open(Write, listeners) abort
  let s:Write = a:Write
  let s:listeners = a:listeners
  let s:waiting = {}
  let s:last_token = 0
  let s:unread = ''
  let s:has_prompted = 0
endfunction

function tvim#debug#mi#IsReady() abort
  return s:has_prompted
endfunction

function tvim#debug#mi#Complain(fields) abort
  echohl ErrorMsg
  echomsg a:fields.msg
  echohl None
endfunction

" `Done` or `Failed` gets the fields of the answer.
function tvim#debug#mi#Send(command, Done = {_ -> 0}, Failed = function('tvim#debug#mi#Complain')) abort
  let s:last_token += 1
  let s:waiting[s:last_token] = [a:Done, a:Failed]
  call s:Write(s:last_token .. a:command)
endfunction

function s:Take(line) abort
  let s:has_prompted = s:has_prompted || a:line =~# '^(gdb)'
  let [_, token, kind, rest; _] = matchlist(a:line, '^\(\d*\)\([~&]"\@=\|[*=^][-a-z]\+\|\),\=\(.*\)')
  if kind[0] ==# '^' && has_key(s:waiting, token)
    call remove(s:waiting, token)[kind ==# '^error'](s:Parse('{' .. rest .. '}'))
  elseif kind !=# '' && has_key(s:listeners, kind)
    call s:listeners[kind](s:Parse(len(kind) == 1 ? rest : '{' .. rest .. '}'))
  endif
endfunction

" The callback for gdb's output, which comes in pieces of any size.
function tvim#debug#mi#Receive(channel, text) abort
  let lines = split(s:unread .. a:text, '\r*\n', 1)
  let s:unread = remove(lines, -1)
  for line in lines
    call s:Take(line)
  endfor
endfunction

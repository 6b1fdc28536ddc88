" The signs for breakpoints, and for the line at which the program has stopped.

" By gdb's number: whether it is enabled, and a file and a line for each place that it is at.
let s:breakpoints = {}

function s:DefineColors() abort
  let shade = &background ==# 'light' ? 'lightblue' : 'darkblue'
  execute 'highlight default debugPC term=reverse ctermbg=' .. shade 'guibg=' .. shade
  highlight default debugBreakpoint term=reverse ctermbg=red guibg=red
  highlight default debugBreakpointDisabled term=reverse ctermbg=gray guibg=gray
endfunction

function tvim#debug#marks#Start() abort
  call s:DefineColors()
  call sign_define('debugPC', {'linehl': 'debugPC'})
  autocmd TermDebug ColorScheme * call s:DefineColors()
  autocmd TermDebug BufRead * call s:PlaceAll()
endfunction

function tvim#debug#marks#Stop() abort
  let s:breakpoints = {}
  call sign_unplace('TermDebug')
  call sign_unplace('TermDebugPC')
  for sign in filter(sign_getdefined(), {_, sign -> sign.name =~# '^debug\(PC\|Breakpoint\)'})
    call sign_undefine(sign.name)
  endfor
endfunction

" A sign has room for two chars.
function s:Label(number) abort
  let label = printf(tvim#debug#config#Get('sign_decimal', 0) ? '%02d' : '%02X', a:number)
  return tvim#debug#config#Get('sign', len(label) > 2 ? label[0] .. '+' : label)
endfunction

function s:PlaceAll() abort
  call sign_unplace('TermDebug')
  for [number, breakpoint] in items(s:breakpoints)
    let name = 'debugBreakpoint' .. number
    let group = breakpoint.is_enabled ? 'debugBreakpoint' : 'debugBreakpointDisabled'
    call sign_define(name, {'text': s:Label(str2nr(number)), 'texthl': group})
    for place in filter(copy(breakpoint.places), {_, place -> bufloaded(place.fullname)})
      call sign_place(0, 'TermDebug', name, bufadd(place.fullname), {'lnum': str2nr(place.line), 'priority': 110})
    endfor
  endfor
endfunction

" `fields.bkpt` describes a new or a changed breakpoint.
function tvim#debug#marks#Note(fields) abort
  let described = a:fields.bkpt
  let places = filter([described] + get(described, 'locations', []), {_, place -> has_key(place, 'fullname')})
  let s:breakpoints[described.number] = {'is_enabled': described.enabled ==# 'y', 'places': places}
  call s:PlaceAll()
endfunction

function tvim#debug#marks#Forget(fields) abort
  call filter(s:breakpoints, {number -> number != a:fields.id})
  call s:PlaceAll()
endfunction

" The numbers of the breakpoints in the cursor's line.
function tvim#debug#marks#AtCursor() abort
  let IsHere = {_, place -> place.line == line('.') && resolve(place.fullname) ==# resolve(expand('%:p'))}
  return filter(keys(s:breakpoints), {_, number -> indexof(s:breakpoints[number].places, IsHere) >= 0})
endfunction

" Marks a line of the current buffer; 0 for none anywhere.
function tvim#debug#marks#ShowStop(line) abort
  call sign_unplace('TermDebugPC')
  if a:line > 0
    call sign_place(0, 'TermDebugPC', 'debugPC', bufnr(), {'lnum': a:line, 'priority': 100})
  endif
endfunction

" Starting and ending the debugger. `s:session` exists while there is one.

let s:START_PATIENCE_SECONDS = 20

function s:Complain(message) abort
  call tvim#debug#mi#Complain({'msg': a:message})
endfunction

function s:Announce(event) abort
  if exists('#User#Termdebug' .. a:event)
    execute 'doautocmd <nomodeline> User Termdebug' .. a:event
  endif
endfunction

function s:Listeners() abort
  return {
        \ '*stopped': function('tvim#debug#views#ShowFrame'),
        \ '=thread-selected': function('tvim#debug#views#ShowFrame'),
        \ '*running': {_ -> tvim#debug#marks#ShowStop(0)},
        \ '=breakpoint-created': function('tvim#debug#marks#Note'),
        \ '=breakpoint-modified': function('tvim#debug#marks#Note'),
        \ '=breakpoint-deleted': function('tvim#debug#marks#Forget'),
        \ }
endfunction

" With the "wide" setting, the debugger's windows stand beside the source.
function s:OpenProgramWindow() abort
  let wide = tvim#debug#config#Get('wide', 0)
  if wide > &columns
    let s:session.columns = &columns
    let &columns = wide
  endif
  let s:session.program = term_start('NONE', {'term_name': 'debugged program', 'vertical': wide > 0})
  return s:session.program > 0 ? term_gettty(s:session.program) : ''
endfunction

" The user types at gdb in one terminal, and MI runs over a second that nobody sees.
function s:StartInTerminal(tty, targets) abort
  let link = term_start('NONE', {'term_name': 'gdb communication', 'hidden': 1, 'out_cb': 'tvim#debug#mi#Receive'})
  let s:session.link = link
  call setbufvar(link, '&buflisted', 0)
  call tvim#debug#mi#Open({line -> term_sendkeys(link, line .. "\r")}, s:Listeners())
  let argv = tvim#debug#config#CommandLine(a:tty, ['-ex', 'new-ui mi ' .. term_gettty(link)], a:targets)
  let s:session.gdb = term_start(argv, {'term_kill': 'term', 'norestore': 1})
  let s:session.job = term_getjob(s:session.gdb)
  let s:session.Type = {command -> term_sendkeys(s:session.gdb, command .. "\r")}
endfunction

" Text goes above the prompt, and need not come in whole lines.
function s:Print(text) abort
  let lines = split(s:session.unprinted .. a:text, "\n", 1)
  let s:session.unprinted = remove(lines, -1)
  call appendbufline(s:session.gdb, getbufinfo(s:session.gdb)[0].linecount - 1, lines)
  call setbufvar(s:session.gdb, '&modified', 0)
endfunction

function s:StartWithPrompt(tty, targets) abort
  silent new gdb
  setlocal buftype=prompt bufhidden=hide noswapfile
  let s:session.gdb = bufnr()
  let s:session.unprinted = ''
  let s:session.Type = {command -> tvim#debug#mi#Send('-interpreter-exec console ' .. tvim#debug#mi#Quote(command), {_ -> 0}, {_ -> 0})}
  call prompt_setprompt(bufnr(), 'gdb> ')
  call prompt_setcallback(bufnr(), s:session.Type)
  call prompt_setinterrupt(bufnr(), {-> tvim#debug#mi#Send('-exec-interrupt')})
  let listeners = extend(s:Listeners(), {'~': function('s:Print'), '&': function('s:Print')})
  call tvim#debug#mi#Open({line -> ch_sendraw(s:session.job, line .. "\n")}, listeners)
  let argv = tvim#debug#config#CommandLine(a:tty, ['--interpreter=mi'], a:targets)
  let s:session.job = job_start(argv, {'mode': 'raw', 'err_io': 'out', 'out_cb': 'tvim#debug#mi#Receive'})
  startinsert
endfunction

function s:AwaitDebugger() abort
  let started = reltime()
  while !tvim#debug#mi#IsReady() && job_status(s:session.job) ==# 'run'
        \ && reltimefloat(reltime(started)) < s:START_PATIENCE_SECONDS
    sleep 10m
  endwhile
  return tvim#debug#mi#IsReady() && job_status(s:session.job) ==# 'run'
endfunction

function s:Launch(targets) abort
  let source_window = win_getid()
  let tty = s:OpenProgramWindow()
  if tty ==# ''
    return 0
  endif
  call call(tvim#debug#config#Get('use_prompt', 0) ? 's:StartWithPrompt' : 's:StartInTerminal', [tty, a:targets])
  call tvim#debug#marks#Start()
  call tvim#debug#controls#Start()
  call tvim#debug#views#Start(source_window)
  let s:session.has_controls = 1
  return s:AwaitDebugger()
endfunction

function s:CleanUp() abort
  let session = remove(s:, 'session')
  autocmd! TermDebug
  if has_key(session, 'job')
    call job_stop(session.job, 'kill')
  endif
  for name in ['gdb', 'link', 'program']
    if bufexists(get(session, name, -1))
      execute 'bwipeout!' session[name]
    endif
  endfor
  if has_key(session, 'has_controls')
    call tvim#debug#views#Stop()
    call tvim#debug#controls#Stop()
    call tvim#debug#marks#Stop()
  endif
  let &columns = get(session, 'columns', &columns)
endfunction

function s:End(job, status) abort
  call s:Announce('StopPre')
  if get(s:session, 'gdb') == bufnr()
    stopinsert
  endif
  call s:CleanUp()
  if a:status != 0
    call s:Complain('The debugger ended unexpectedly')
  endif
  call s:Announce('StopPost')
endfunction

" Learns what gdb did before anyone was listening: breakpoints from its start-up files, a core file's last frame.
function s:CatchUp() abort
  let NoteAll = {fields -> map(fields.BreakpointTable.body, {_, each -> tvim#debug#marks#Note({'bkpt': each})})}
  call tvim#debug#mi#Send('-break-list', NoteAll)
  call tvim#debug#mi#Send('-stack-info-frame', function('tvim#debug#views#ShowFrame'), {_ -> 0})
endfunction

" `targets` go to gdb: the program, and a core file or a process id. `arguments` are for the program.
function tvim#debug#session#Start(targets, arguments, runs_at_once) abort
  let debugger = tvim#debug#config#Debugger()[0]
  if exists('s:session')
    return s:Complain('A debugger is already running')
  elseif !executable(debugger)
    return s:Complain('Cannot run the debugger "' .. debugger .. '"; install it, or name another in g:termdebug_config')
  endif
  call s:Announce('StartPre')
  let s:session = {}
  augroup TermDebug
  augroup END
  let has_started = 0
  try
    let has_started = s:Launch(a:targets)
  finally
    if !has_started
      call s:CleanUp()
    endif
  endtry
  if !has_started
    return s:Complain('The debugger "' .. debugger .. '" did not start; it must be compatible with gdb 7.12 or later')
  endif
  call job_setoptions(s:session.job, {'exit_cb': function('s:End')})
  call s:CatchUp()
  if a:arguments !=# ''
    call tvim#debug#mi#Send('-exec-arguments ' .. a:arguments)
  endif
  call s:Announce('StartPost')
  if a:runs_at_once
    call tvim#debug#controls#Run('')
    call tvim#debug#session#GoTo('program')
  endif
endfunction

function tvim#debug#session#GoTo(name) abort
  let buffer = s:session[a:name]
  if !win_gotoid(get(win_findbuf(buffer), 0))
    execute 'sbuffer' buffer
  endif
endfunction

" Runs a command as if it were typed in the gdb window.
function TermDebugSendCommand(command) abort
  return exists('s:session') ? s:session.Type(a:command) : s:Complain('No debugger is running')
endfunction

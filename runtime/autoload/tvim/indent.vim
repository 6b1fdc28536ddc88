" One indenter for the languages whose blocks open and close with brackets, words or tags.
" A line takes its indent from the lines above it. b:tvim_indent holds the language's patterns:
"   ignored    strings and comments
"   opens      what opens a block; closes, what closes one; middle, what does both, like `else`
"   unfinished the end of a line whose statement goes on; continued, the start of a line that goes on with one
"   head       a line that governs just the next statement, like an `if` without braces
"   label      a line like `case 1:`; label_depth says how many steps it stands inside its block
"   margin     a line that is left where it is, like a preprocessor line

let s:never = '\%^\%$x'
let s:quoted = '"\%(\\.\|[^"\\]\)*"\|''\%(\\.\|[^''\\]\)*'''
let s:rules = {'ignored': s:quoted, 'opens': '[[({]', 'closes': '[])}]', 'middle': s:never, 'unfinished': '\\$',
      \ 'continued': s:never, 'head': s:never, 'label': s:never, 'label_depth': 1, 'margin': s:never}

let s:c_family = {
      \ 'ignored': s:quoted . '\|`\%(\\.\|[^`\\]\)*`\=\|//.*\|/\*.\{-}\%(\*/\|$\)',
      \ 'unfinished': '\%([-+]\@1<![-+]\|[*/%=?:&|.]\|=>\| [<>]\)$',
      \ 'continued': '^\s*\%(\.\.\@!\|[?:]\|&&\|||\|[-+*/|&=] \|\%(extends\|implements\|throws\|where\)\>\)',
      \ 'head': '^\s*\%(} \)\=\%(\%(else \)\=if\|for\|foreach\|while\|using\|lock\)\>.*)$\|\<\%(else\|do\)$',
      \ 'label': '^\s*\%(case\>.*\|default\s*\):\%(\s\|$\)'}

" Makes the buffer indent by `rules`. `keys` are the words that reindent a line as they are typed.
function! tvim#indent#Use(rules, keys = '') abort
  let rules = extend(copy(s:rules), a:rules)
  if tvim#indent#Set('tvim#indent#Line(v:lnum)', '0{,0},0),0],!^F,o,O' . a:keys)
    let b:tvim_indent = extend(rules, {'token': join([rules.middle, rules.closes, rules.opens], '\|')})
  endif
endfunction

function! tvim#indent#UseBraces(rules = {}) abort
  call tvim#indent#Use(extend(copy(s:c_family), a:rules), ',:,0.,0=*/')
endfunction

" Sets 'indentexpr', unless an earlier indent file came first. Says whether it did.
function! tvim#indent#Set(expression, keys) abort
  if exists('b:did_indent')
    return 0
  endif
  let b:did_indent = 1
  let [&l:indentexpr, &l:indentkeys, &l:autoindent] = [a:expression, a:keys, 1]
  let b:undo_indent = 'setlocal indentexpr< indentkeys< autoindent<'
  return 1
endfunction

function! s:IsText(lnum, col) abort
  let stack = synstack(a:lnum, a:col)
  return !empty(stack) && synIDattr(stack[-1], 'name') =~? 'string\|comment\|heredoc'
endfunction

" Whether a line starts inside a string or comment that began above it.
function! tvim#indent#StartsInText(lnum) abort
  let above = prevnonblank(a:lnum - 1)
  return above > 0 && exists('b:current_syntax') && s:IsText(above, len(getline(above)) + 1) && s:IsText(a:lnum, 1)
        \ && synstack(above, len(getline(above)) + 1) == synstack(a:lnum, 1)
endfunction

" A line with its strings blanked out and its comments removed; all else keeps its column.
function! tvim#indent#Code(lnum) abort
  let line = getline(a:lnum)
  if tvim#indent#StartsInText(a:lnum)
    let end = 0
    while end < len(line) && !empty(synstack(a:lnum, end + 1))
      let end += 1
    endwhile
    let line = repeat(' ', end) . line[end :]
  elseif line =~# b:tvim_indent.margin
    return ''
  endif
  let Blank = {match -> repeat(match[0] =~# '^\%(/[/*]\|#\|--\|%\|<!\|^\s*"[^"]*$\)' ? ' ' : '_', len(match[0]))}
  return trim(substitute(line, '\C' . b:tvim_indent.ignored, Blank, 'g'), " \t", 2)
endfunction

" The nearest line above that holds code.
function! tvim#indent#Above(lnum) abort
  let lnum = prevnonblank(a:lnum - 1)
  while lnum > 0 && tvim#indent#Code(lnum) ==# ''
    let lnum = prevnonblank(lnum - 1)
  endwhile
  return lnum
endfunction

" How many blocks of earlier lines a line closes, and the offsets after the openers that it leaves open.
function! tvim#indent#Balance(lnum) abort
  let [code, rules] = [tvim#indent#Code(a:lnum), b:tvim_indent]
  let [closed, open, end] = [0, [], 0]
  while 1
    let [token, start, end] = matchstrpos(code, '\C' . rules.token, end, 1)
    if start < 0
      return [closed, open]
    endif
    let is_middle = match(code, '\C' . rules.middle, start, 1) == start
    let closes = is_middle || match(code, '\C' . rules.closes, start, 1) == start
    if closes && empty(open)
      let closed += 1
    elseif closes
      call remove(open, -1)
    endif
    if is_middle || !closes
      call add(open, end)
    endif
  endwhile
endfunction

" The line above `lnum` that opened the block `depth` levels out; 0 when there is none.
function! tvim#indent#Opener(lnum, depth) abort
  let [lnum, depth] = [tvim#indent#Above(a:lnum), a:depth]
  while lnum > 0
    let [closed, open] = tvim#indent#Balance(lnum)
    if len(open) >= depth
      break
    endif
    let depth += closed - len(open)
    let lnum = tvim#indent#Above(lnum)
  endwhile
  return lnum
endfunction

" Where the brackets and strings that a line closes were opened.
function! tvim#indent#Start(lnum) abort
  let closed = tvim#indent#Balance(a:lnum)[0]
  let earlier = tvim#indent#StartsInText(a:lnum) ? tvim#indent#Above(a:lnum) : closed ? tvim#indent#Opener(a:lnum, closed) : 0
  return earlier > 0 ? tvim#indent#Start(earlier) : a:lnum
endfunction

function! s:IsHead(lnum) abort
  let start = tvim#indent#Start(a:lnum)
  let code = tvim#indent#Code(a:lnum)
  return (start == a:lnum ? code : tvim#indent#Code(start) . code) =~# b:tvim_indent.head && code !~# '^\s*}\s*while'
endfunction

" The line whose statement goes on in `lnum`; 0 when a new one starts there.
function! s:Continued(lnum) abort
  let [above, rules] = [tvim#indent#Above(a:lnum), b:tvim_indent]
  let code = tvim#indent#Code(above)
  if above == 0 || (code =~# rules.label && code =~# ':$') || !empty(tvim#indent#Balance(above)[1])
    return 0
  endif
  return code =~# rules.unfinished || tvim#indent#Code(a:lnum) =~# rules.continued || s:IsHead(above) ? above : 0
endfunction

function! tvim#indent#Statement(lnum) abort
  let start = tvim#indent#Start(a:lnum)
  let above = s:Continued(start)
  return above > 0 ? tvim#indent#Statement(above) : start
endfunction

" The indent that the block opened in `lnum` is closed at. A condition that spans lines does not move its block.
function! s:BlockIndent(lnum) abort
  let start = tvim#indent#Start(a:lnum)
  let is_condition = getline(start - 1) =~# '\%(&&\|||\|\\\)$' && tvim#indent#Code(a:lnum) !~# '\%(=>\s*{\|[[(]{\=\)$'
  return indent(is_condition ? tvim#indent#Statement(start) : start)
endfunction

" How far to indent a continuation is a matter of style, so `=` keeps any indent from `least` on.
function! tvim#indent#Tolerant(lnum, least, usual) abort
  let is_kept = mode() !~# '^[iR]' && indent(a:lnum) >= a:least && getline(a:lnum) =~# '\S'
  return is_kept ? indent(a:lnum) : a:usual
endfunction

function! s:InsideBlock(lnum, above, offset) abort
  let code = tvim#indent#Code(a:above)
  let base = s:BlockIndent(a:above)
  if code[a:offset - 1] =~# '[[(]' && a:offset < len(code)
    return tvim#indent#Tolerant(a:lnum, base + 1, strdisplaywidth(code[: a:offset - 1]))
  endif
  return code =~# '($' ? tvim#indent#Tolerant(a:lnum, base + 1, base + shiftwidth()) : base + shiftwidth()
endfunction

function! s:Continuation(lnum, above) abort
  let start = tvim#indent#Start(a:above)
  let base = indent(tvim#indent#Statement(a:above))
  if s:IsHead(a:above)
    return indent(start) + (getline(a:lnum) =~# '^\s*{' ? 0 : shiftwidth())
  endif
  let may_align = tvim#indent#Code(a:above) =~# '\%(&&\|||\|[-+|]\)$' || getline(a:lnum) =~# '^\s*\%([|{]\|where\>\)'
  let may_align = may_align || start != a:above
  return tvim#indent#Tolerant(a:lnum, base + !may_align, max([indent(start), base + shiftwidth()]))
endfunction

function! tvim#indent#Line(lnum) abort
  let [line, rules, above] = [getline(a:lnum), b:tvim_indent, tvim#indent#Above(a:lnum)]
  if tvim#indent#StartsInText(a:lnum) || line =~# rules.margin
    let opener = prevnonblank(a:lnum - 1)
    let is_starred = line =~# '^\s*\*' && getline(opener) =~# '^\s*/\=\*'
    return is_starred ? indent(opener) + (getline(opener) =~# '^\s*/') : -1
  elseif above == 0
    return 0
  elseif match(tvim#indent#Code(a:lnum), '\C' . rules.middle . '\|' . rules.closes) == match(line, '\S') && line =~# '^\s*[^[:space:];]'
    return s:BlockIndent(tvim#indent#Opener(a:lnum, 1))
  elseif line =~# rules.label
    let base = s:BlockIndent(tvim#indent#Opener(a:lnum, 1))
    return indent(a:lnum) == base && mode() !~# '^[iR]' ? base : base + rules.label_depth * shiftwidth()
  endif
  let open = tvim#indent#Balance(above)[1]
  if !empty(open)
    return s:InsideBlock(a:lnum, above, open[-1])
  elseif s:Continued(a:lnum)
    return s:Continuation(a:lnum, above)
  endif
  return s:NextStatement(a:lnum, above)
endfunction

function! s:NextStatement(lnum, above) abort
  let statement = tvim#indent#Statement(a:above)
  let [closed, open] = tvim#indent#Balance(statement)
  if len(open) > (statement == a:above ? 0 : tvim#indent#Balance(a:above)[0]) && tvim#indent#Opener(a:lnum, 1) == statement
    return s:InsideBlock(a:lnum, statement, open[0])
  endif
  let usual = indent(statement) + (getline(statement) =~# b:tvim_indent.label && getline(a:above) !~# ';;' ? shiftwidth() : 0)
  " A comment may belong to the label or the `else` that follows it.
  let is_comment = getline(a:lnum) =~# '\S' && tvim#indent#Code(a:lnum) ==# ''
  return is_comment && indent(a:lnum) == usual - shiftwidth() ? -1 : usual
endfunction

" :Cfilter and :Lfilter make a new list of the entries whose text or file name matches; with ! of the others.

function! s:Filter(command, entries, argument, inverts) abort
  let pattern = substitute(a:argument, '^\([/"'']\)\(.*\)\1$', '\2', '')
  let pattern = pattern ==# '' ? @/ : pattern
  let Matches = {entry -> entry.text =~# pattern || (entry.bufnr > 0 && bufname(entry.bufnr) =~# pattern)}
  let title = printf(':%s%s /%s/', a:command, a:inverts ? '!' : '', pattern)
  return {'title': title, 'items': filter(a:entries, {_, entry -> Matches(entry) != a:inverts})}
endfunction

command! -nargs=+ -bang Cfilter call setqflist([], ' ', s:Filter('Cfilter', getqflist(), <q-args>, <bang>0))
command! -nargs=+ -bang Lfilter call setloclist(0, [], ' ', s:Filter('Lfilter', getloclist(0), <q-args>, <bang>0))

// Run by the build. A code cache holds only the functions that have run, so this edits a little before it saves one.
import fs from 'node:fs';
import os from 'node:os';
import { openLink, report, UNDONE } from '../host/link.ts';
import { loadBundle } from './bundles.ts';

const SAMPLE = '#include <stdio.h>\n\n/* A sample. */\nint main(void) {\n\treturn puts("word") < 0;\n}\n';
/** A little of all that vimrcs, plugins and batch jobs are made of. */
const SCRIPT = String.raw`
if exists('g:loaded') || !has('eval') | finish | endif
let s:table = {'a': [1, 2.5], 'b': get(g:, 'missing', "x\n"),
      \ 'c': {n -> n + 1}}
function! s:Each(list, ...) abort
  let [total, saved] = [0, &cpoptions]
  for item in map(copy(a:list), 'v:val * 2')
    if item == 2 && a:0 > 0 | let total += item | elseif item =~# '^\d' | continue | else | break | endif
  endfor
  while total < 3 | let total = s:table.c(total) | endwhile
  try | throw 'x' | catch /x/ | unlet! saved | finally | silent! echo missing | endtry
  return printf('%s', total) . substitute(join(split('a b'), '-'), '-', '', 'g')[1:]
endfunction
command! -nargs=* -bang Each call s:Each([1, 2], <q-args>)
execute 'Each' len(getline(1, '$'))
nnoremap <silent> <Leader>e :<C-u>Each<CR>
inoremap <expr> <Plug>(each) <SID>Each([])
augroup each
  autocmd!
  autocmd BufEnter,BufWritePre *.c setlocal shiftwidth=4
augroup END
set number hlsearch wildignore+=*.o
highlight default link Each Comment
runtime! plugin/none/*.vim
`;
const COMMANDS = '%s/\\<w\\w\\+/&s/g\ng/main/p\nwrite! out.txt\nwq\n';
const KEYS = ['j', 'jw', 'dw', 'u', 'A', 'te', '\r', '\x1b', '/main\r', 'yyp', '\x06', ':redraw\r', ':wq\r'];

function warmBatch(): void {
  const core = loadBundle('core', 'batch');
  const args = ['-u', 'NONE', '-i', 'NONE', '-N', '-n', '-es', '-S', '.vimrc', 'a.c'];
  core.exports.runBatch({ args, input: COMMANDS, cwd: process.cwd(), env: process.env });
  core.saveCache('dist');
}

/** Nothing serves the other end of the link: all that the terminal has to say is posted beforehand. */
function warmTerminal(): void {
  const core = loadBundle('core', 'terminal');
  const [near, far] = openLink();
  near.counters[UNDONE] = -1000;
  report(near, { kind: 'resize', rows: 24, columns: 80 });
  KEYS.forEach((bytes, index) => report(near, { kind: 'typed', bytes, time: index * 10_000 }));
  report(near, { kind: 'endOfInput' });
  core.exports.runBehindTerminal({ role: 'core', link: far, args: ['a.c'], inputHasKeys: false, screen: 1 }, () =>
    core.saveCache('dist'),
  );
  near.port.close();
  loadBundle('service', 'terminal').saveCache('dist');
}

const folder = fs.mkdtempSync(`${os.tmpdir()}/tvim-build-`);
try {
  process.chdir(folder);
  process.env = { HOME: folder, TERM: 'xterm-256color' };
  fs.writeFileSync('a.c', SAMPLE);
  fs.writeFileSync('.vimrc', SCRIPT);
  warmBatch();
  warmTerminal();
} finally {
  fs.rmSync(folder, { recursive: true });
}

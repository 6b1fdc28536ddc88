// Scrolling, splitting, folding and selecting in a document larger than the screen.
import { words } from '../../support/random.js';
import { documentLines, phrase } from './text.js';

const SETTINGS =
  words(`number relativenumber nowrap nowrap list linebreak showbreak=>> breakindent scrolloff=3 sidescroll=1 sidescrolloff=5
  laststatus=2 ruler hlsearch foldcolumn=2 display=lastline tabstop=4 splitbelow splitright colorcolumn=30 showtabline=2`);
const COMMANDS =
  words(`<C-d> <C-u> <C-f> <C-b> 3<C-e> 2<C-y> zt zz zb H M L G gg 12j 7k 25G $ 9w 3gj 2gk g$ 8zl zs } /fox<CR> * 3dd o漢字<Esc> J
  <C-w>s <C-w>v <C-w>s <C-w>v <C-w>w <C-w>3+ <C-w>9> <C-w>= <C-w>H <C-w>r <C-w>o :tabnew<CR>gT zf3j zfap`);

export default function generate(r) {
  const lines = documentLines(r, 25, 35).map((line) =>
    line && r.chance(0.15) ? `${line} ${phrase(r, 15, 40)}` : line,
  );
  const ending = r.pick(['', '', '', 'v2je', 'Vj', '<C-v>2j4l', 'Aend']);
  return {
    text: lines.join('\n').replaceAll('😀', 'ok'),
    setup: `set ${r.times(1, 4, () => r.pick(SETTINGS)).join(' ')}`,
    // CTRL-L wipes the last message, which would depend on how fast the keys came.
    screen: [...r.times(2, 6, () => r.pick(COMMANDS)), '<C-l>', ending].join('\n').trim(),
  };
}

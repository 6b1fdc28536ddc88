// A few Normal, Visual and Insert mode commands on a small document, one command a line.
import { words } from '../../support/random.js';
import { documentLines, phrase, word } from './text.js';

const MOTIONS = words(`h l j k w w b b e e W B E ge gE ^ $ g_ | + - _ <CR> <Space> <BS> G gg ( ) { } ; , n N * # g*
  fe Fe te Te f<Space> t, f( Fo 'a \`a \`\` \`[ \`] \`. [( ]) [{ ]} H L /e<CR> ?o<CR> /the/e<CR> /r/+1<CR> ?a?s+1<CR> /\\d<CR>`);
const OBJECTS = words(`iw aw iw aw iW aW is as ip ap i( a( i[ a] i{ aB i" a" i' a' it at i> a> gn gN`);
const OPERATORS = words('d d d y y c c > <lt> g~ gu gU g? gq gw');
const EDITS = words('x X D J gJ ~ rZ r<CR> p P p P gp gP ]p Y dd yy >> <lt><lt> guu gUU <C-a> <C-x> . . u <C-r>');
const VISUAL_ACTIONS = words('d d y y x D Y X > <lt> ~ u U J gJ rZ p P gq <C-a> g<C-a> <Esc>');
const INSERT_KEYS = words(
  '<CR> <CR> <BS> <Tab> <C-w> <C-u> <C-t> <C-d> <C-r>" <C-e> <C-y> <Del> <Left> <C-o>b <C-g>u <C-v>065 <C-k>e:',
);

function commands(r, low, high) {
  const count = () => (r.chance(0.25) ? r.int(2, 4) : '');
  const register = () => (r.chance(0.15) ? r.pick(words('"a "A "b "_ "0 "1')) : '');
  const motion = () => (r.chance(0.08) ? r.pick(['0', '%']) : count() + r.pick(MOTIONS));
  const target = () =>
    r.chance(0.35) ? count() + r.pick(OBJECTS) : (r.chance(0.05) ? r.pick(['v', 'V', '<C-v>']) : '') + motion();
  // Typed text doubles as Normal mode keys when the command before it fails, so it must be harmless there.
  const harmless = () => r.pick(words('web hub bye Well 漢 é 12w b,e'));
  const typed = () =>
    `${r.times(1, 3, () => (r.chance(0.3) ? r.pick(INSERT_KEYS) : r.pick([harmless, () => phrase(r, 1, 2)]))).join('')}<Esc>`;
  const operator = () => {
    const name = r.pick(OPERATORS);
    return register() + count() + name + target() + (name === 'c' ? `${harmless()}<Esc>` : '');
  };
  const edit = () => register() + count() + r.pick(EDITS);
  const insert = () => count() + r.pick(words('i a I A o O s S C cc R gI gi')) + typed();
  const visual = () => {
    const extend = r.times(1, 2, () => r.pick([motion, motion, 'j', 'o', () => r.pick(OBJECTS)])).join('');
    const action = r.chance(0.25) ? `${r.pick(words('c I A C'))}${harmless()}` : register() + r.pick(VISUAL_ACTIONS);
    return `${r.pick(['v', 'v', 'V', '<C-v>', '<C-v>', 'gv'])}${extend}${action}<Esc>`;
  };
  const macro = () => `qq${r.pick([edit, operator])}${r.pick(words('j w l'))}q${count()}@q`;
  const search = () => `/${word(r).replace(/\./g, '\\.')}<CR>`;
  return r.times(low, high, () =>
    r.pick([motion, operator, operator, operator, edit, edit, insert, visual, visual, macro, search, 'ma', '.']),
  );
}

export default function generate(r) {
  const lines = documentLines(r);
  const goSomewhere = () => `${r.int(1, lines.length)}G${r.int(1, 16)}|`;
  const warmUp = r.chance(0.8) ? [`${goSomewhere()}ma${r.pick(words('yw yy 2yy y$ <C-v>jly<Esc>'))}/e<CR>`] : [];
  return { text: lines.join('\n'), keys: [...warmUp, goSomewhere(), ...commands(r, 1, 4)].join('\n') };
}

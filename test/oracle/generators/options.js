// The cases of keys.mjs, under option values that people put in a vimrc.
import { words } from '../../support/random.js';
import generateKeys from './keys.js';

const SETTINGS =
  words(`expandtab shiftwidth=2 shiftwidth=4 shiftwidth=0 tabstop=4 softtabstop=4 softtabstop=-1 smarttab shiftround
  autoindent autoindent smartindent textwidth=20 formatoptions+=jro backspace=indent,eol,start backspace=indent,eol,start
  whichwrap+=h,l nostartofline nojoinspaces ignorecase smartcase nowrapscan iskeyword+=- nrformats=alpha,hex
  virtualedit=block virtualedit=onemore selection=exclusive matchpairs+=<:>`);

export default function generate(r) {
  const { text, keys } = generateKeys(r);
  return { text, setup: `set ${r.times(3, 7, () => r.pick(SETTINGS)).join(' ')}`, keys };
}

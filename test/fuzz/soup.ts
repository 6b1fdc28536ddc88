// Random input for each thing that the editor parses: real pieces of its syntax, put together with no care.
import { ALL_OPTIONS } from '../../src/editor/options/catalog.ts';
import { Commands } from '../../src/interpreter/command.ts';
import { signatureOf } from '../../src/vimscript/signature.ts';
import { LineKeys } from '../../src/modes/cmdline/session.ts';
import { InsertKeys } from '../../src/modes/insert/table.ts';
import { NormalKeys } from '../../src/modes/normal/table.ts';
import { words } from '../support/random.js';

const STRAYS = [
  ' ',
  ' ',
  '\t',
  '\\',
  '"',
  "'",
  '|',
  '\x01',
  '\x80',
  '\xc3',
  '\xc3\xa9',
  '\xe6\xbc\xa2',
  '\xcc\x81',
  '0',
  '1',
  '2',
  '-1',
  '99',
  'a',
  'x',
];

const mix = (r, pieces, most, between = '') =>
  r.times(1, most, () => r.pick(r.chance(0.15) ? STRAYS : pieces)).join(between);

const PATTERN =
  words(String.raw`a b e . * \+ \= \{ \{-} \{2,} } \( \) \%( \| \& \@= \@! \@<= \@<! \@> \1 \2 [ ] [^ [:alpha:] - ^ $ \< \> \zs \ze \n \_ \_s \_. \%[
  \%d \%x \%u \%V \%# \%^ \%$ \%2l \%<3c \%>2v \%'a \v \V \M \c \Z \k \w \s \S ~ \z( \z1 ( ) + ? @ { % < > \%C`);
export const pattern = (r) => mix(r, PATTERN, 9);

const VALUES = [
  ...words(String.raw`0 1 -1 2 3 99 1000 v:numbermax v:numbermin 1.5 '' 'a' '.' '$' '%' "\n" "\xff" 'é漢' '\(' [] [0] [1,2,3,4] ['a','b'] [[1,2]] [{}] {} 0z 0z01
  {'a':1} {'id':1,'lnum':1,'col':9} v:null v:true v:none function('len') {->1} g:list g:dict bufnr() win_getid()`),
];

/** These wait, by design, for as long as they are told to. */
const WAITS = /^(sl\[|gs$|term_wait|ch_|timer_start|matchtime|debug|break)/;

export function call(r, editor) {
  const row = r.pick([...editor.functions.values()].filter((row) => !WAITS.test(row.name)));
  const { params } = signatureOf(row);
  return `${row.name}(${r.times(params.filter(({ optional }) => !optional).length, params.length, () => r.pick(VALUES)).join(', ')})`;
}

const OPERATORS = words('+ - * / % . .. == =~ is ? : ?? && || ! ( ) [ ] { } , -> #{ $" & @ $ g: s: a: l: v: x << >>');
const STATEMENTS =
  words(`let|x=  let|[x,y]= let|g:list[0]= let|g:dict.a+= unlet const|x= if elseif else endif while|0&& endwhile for|x|in endfor try catch
  finally endtry throw function|F(...) endfunction return call|F( call echo execute break continue lockvar eval`).map(
    (text) => text.replaceAll('|', ' '),
  );

export function script(r, editor) {
  const expression = () => mix(r, [...OPERATORS, ...VALUES, () => call(r, editor)], 5);
  return r
    .times(1, 8, () =>
      r.chance(0.5) ? `call ${call(r, editor)}` : `${r.pick(STATEMENTS)} ${r.chance(0.8) ? expression() : ''}`,
    )
    .join('\n');
}

const SETTINGS = words('0 1 2 3 40 -1 all a,b : %f expr marker indent onemore block exclusive old');

export function setting(r) {
  const { name, initial } = r.pick(ALL_OPTIONS.filter((option) => option.home !== 'inert' && !WAITS.test(option.name)));
  return typeof initial === 'boolean'
    ? `set ${name}!`
    : `set ${name}${r.pick(['=', '=', '+=', '-='])}${r.chance(0.8) ? r.pick(SETTINGS) : mix(r, SETTINGS, 3)}`;
}

const ADDRESSES = words(`% . $ 0 1 2 3 9 , ; + - +2 'a '< '> /e/ ?o?`);
const ARGUMENTS = words(
  'a b 1 2 $ % # . ! + <buffer> <Esc> * g:x Foo /e/ /e/x/g list clear add define place match region keyword start=/a/ end=/b/ link',
);

export function exLine(r, editor) {
  if (r.chance(0.15)) return setting(r);
  const { name } = r.pick(editor.state.get(Commands).rows.filter((row) => !WAITS.test(row.name)));
  const arg = r.pick([
    '',
    '',
    () => mix(r, ARGUMENTS, 4, ' '),
    () => mix(r, ARGUMENTS, 4, ' '),
    () => `/${pattern(r)}/`,
  ]);
  return `${r.chance(0.3) ? mix(r, ADDRESSES, 3) : ''}${name.replace(/[[\]]/g, '')}${r.chance(0.2) ? '!' : ''} ${arg}`;
}

/** In `<Esc>` notation. */
export function keys(r, editor) {
  const { state } = editor;
  const rows = [
    ...state.get(NormalKeys).bindings.map(({ row }) => row),
    ...state.get(InsertKeys).rows,
    ...state.get(LineKeys).rows,
  ];
  const known = () => r.pick(r.pick(rows.filter((row) => !WAITS.test(row.keys))).keys.split(' '));
  return mix(
    r,
    [
      known,
      known,
      known,
      known,
      ...words('<Esc> <Esc> <CR> v V <C-v> i d c y p u . 2 3'),
      () => `<Esc>:${setting(r)}<CR>`,
    ],
    40,
  );
}

const ERROR_FORMAT = words(
  String.raw`%f %l %c %v %m %t %n %p %s %r %o %e %k %% %*[ %*\d ] %E %W %C %Z %A %-G %+G %P %Q %O %D %X %> %. %# %\ : , \, % (`,
);
export const errorFormat = (r) => mix(r, ERROR_FORMAT, 10);

const STATUS = words(
  '%f %F %m %r %y %l %L %c %V %p %P %b %B %o %n %a %= %< %( %) %{ %{% %} } 1+1 %# Error # %* %1* %T %2X %- %0 %9 %.2 %99 %! %% %',
);
export const statusLine = (r) => mix(r, STATUS, 10);

const MODELINE = words(
  String.raw`vim: vi: ex: Vim: vim700: vim<9: set se : \: ts=2 sw=0 tw=-1 et noet ft=c fdm=marker fde=x() shell=x key=a = ! ? &`,
);
export const modeline = (r) => `${mix(r, MODELINE, 3, ' ')} ${mix(r, MODELINE, 8, r.pick([' ', ':']))}`;

const TAG_FIELDS = words(
  String.raw`one two !_TAG_FILE_SORTED !_TAG_FILE_ENCODING a.txt missing 2 0 /^one$/ ?two? / /\ ;" ;"	f file: line:3 |quit`,
);
export const tagsFile = (r) =>
  r.times(1, 6, () => `${r.pick(['one', 'two', ''])}\t${mix(r, TAG_FIELDS, 5, '\t')}`).join(r.pick(['\n', '\r\n']));

const CODES = [
  '\x1b',
  '\x1b[',
  '\x1bO',
  '\x1b]',
  '\x1bP',
  '\x1b\\',
  '\x1b[<',
  '\x1b[M',
  '\x1b[200~',
  '\x1b[201~',
  '\x07',
  ...words('; ; : ~ u m M A I O 27 5 200 99999999999 ?'),
];
export const terminalInput = (r) => mix(r, CODES, 20);

/** A file with a few bytes changed, dropped, doubled or cut off. */
export function damaged(r, bytes) {
  let text = bytes.toString('latin1');
  for (let left = r.int(1, 3); left > 0; left--) {
    const at = r.int(0, text.length);
    const rest = r.pick([text.slice(at + 1), text.slice(at + r.int(0, 9)), text.slice(Math.max(0, at - 9)), '']);
    text = text.slice(0, at) + r.pick(['', '9', '-', '\n', '"', '[', String.fromCharCode(r.int(0, 255))]) + rest;
  }
  return Buffer.from(text, 'latin1');
}

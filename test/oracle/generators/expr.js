// Random Vim script expressions, mostly well typed, over the pure built-in functions.
import { words } from '../../support/random.js';
import { phrase } from './text.js';

// In a template, N S L W F D and I stand for a Number, String, list of Numbers, list of Strings, Float, Dict and small index.
const FORMS = {
  N: `(N + N); (N - N); (N * N); (N / N); (N % N); (S + N); !N; (N < N); (S == S); (S ==? S); (S <# S); (S =~ 'e.'); (L == L); (N && N);
    (N ? N : N); len(S); len(L); strlen(S); strchars(S); strwidth(S); strdisplaywidth(S); stridx(S, S); strridx(S, 'e'); match(S, '\\a', I);
    matchend(S, '\\w\\+'); char2nr(S); str2nr(S, 16); str2nr(S); abs(N); and(N, N); or(N, N); xor(N, N); float2nr(F); max(L); min(L);
    index(L, N); count(W, S); get(L, I, -1); get(D, 'a'); has_key(D, S); empty(S); type(W); byteidx(S, I); charidx(S, I); L[I];
    reduce(L, {a, b -> a + b}, 0); strgetchar(S, I)`,
  S: `(S . S); (S .. N); S[I : I]; S[I]; toupper(S); tolower(S); trim(S); repeat(S, I); strpart(S, I, I); strcharpart(S, I, I); slice(S, I);
    tr(S, 'eé', 'EX'); escape(S, ' .'); shellescape(S); fnameescape(S); string(L); string(S); string(F); join(W, S); join(L); strtrans(S);
    printf('%5d|%-6s|%x', N, S, N); printf('%.3s|%6S', S, S); printf('%.2f %g %e', F, F, F); printf('%s', L); list2str(str2list(S));
    substitute(S, '\\w\\+', '\\u&', 'g'); substitute(S, '\\d', '\\=submatch(0) * 2', ''); matchstr(S, '\\S\\+$'); json_encode(W);
    fnamemodify(S, ':r'); (S ?? S); S->toupper(); get(W, I, '')`,
  L: `(L + L); L[I : I]; range(I, 5); range(6, I, -2); sort(copy(L)); sort(copy(L), 'n'); reverse(copy(L)); uniq(copy(L)); map(copy(L), 'v:val * v:key');
    filter(copy(L), {_, v -> v % 2}); add(copy(L), N); insert(copy(L), N); extend(copy(L), L); repeat(L, 2); flatten([L, [L]]); str2list(S);
    mapnew(W, {_, v -> len(v)}); sort(values(D), 'n'); eval(string(L)); json_decode(json_encode(L))`,
  W: `split(S); split(S, 'e', 1); split(S, '\\zs'); sort(copy(W)); sort(copy(W), 'i'); sort(keys(D)); map(copy(L), 'string(v:val)'); W[I :];
    filter(copy(W), 'v:val =~ "a"'); matchlist(S, '\\(\\a\\)\\(\\a*\\)')[0 : 2]`,
  F: `(F + F); (F * N); (F / 4); round(F); floor(F); ceil(F); trunc(F); sqrt(abs(F)); pow(F, 2); fmod(F, 2); str2float(S)`,
  D: `extend(copy(D), D); filter(copy(D), 'v:val > 1'); map(copy(D), 'v:val + 1')`,
};

export default function generate(r) {
  const number = () =>
    r.pick([
      () => r.int(0, 20),
      () => r.int(0, 20),
      () => `(${r.int(-9, -1)})`,
      ...words('0x1F 017 0b101 4294967296 9007199254740993'),
    ]);
  const string = () =>
    r.pick([() => `'${phrase(r, 1, 3)}'`, () => `'${phrase(r, 1, 3)}'`, "''", '"a\\tb"', "' 12abc '", "'it''s'"]);
  const leaves = {
    N: number,
    S: string,
    I: () => r.int(-2, 5),
    L: () => `[${r.times(0, 5, number).join(', ')}]`,
    W: () => `[${r.times(0, 4, string).join(', ')}]`,
    F: () => r.pick(words('0.5 (-2.5) 3.0 1.0e10 1.5e-5 123.456')),
    D: () => `{'a': ${number()}, '${r.pick(['b', 'c'])}': ${number()}}`,
  };
  const expression = (type, depth) => {
    if (!FORMS[type] || depth > 2 || (depth && r.chance(0.4))) return leaves[type]();
    const form = r.pick(FORMS[type].split(/;\s+/));
    return form.replace(/'[^']*'|\b[NSLWFDI]\b/g, (token) => (token.length > 1 ? token : expression(token, depth + 1)));
  };
  const line = () =>
    `try\n  echo [${expression(r.pick([...'NNSSSLWF']), 0)}]\ncatch\n  echo matchstr(v:exception, 'E\\d\\+')\nendtry`;
  return { script: r.times(3, 3, line).join('\n') };
}

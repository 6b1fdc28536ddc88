// `goal` is the fastest peer's time divided by tvim's. `memory` caps tvim's peak, as a multiple of Vim's.
// A batch workload must write the same out.txt as Vim does, or its time does not count.
const LOG = ['log', 1_500_000]; // 100 MB
const SMALL_LOG = ['log', 200_000];
const SOURCE = ['c', 12_000]; // 96,000 lines

const edit = (data, commands, goal, memory) => ({ data, script: `${commands}\nwrite! out.txt`, goal, memory });
const compute = (body, goal) => ({ script: `${body}\ncall writefile([string(Main())], 'out.txt')`, goal });

export const WORKLOADS = {
  // Against an empty Node process, the floor for any TypeScript program.
  'start-batch': { ...edit(['c', 10], '', 0.6), against: 'node' },
  'start-screen': { data: ['c', 250], terminal: (t) => t.sinceStart('firstmarker'), goal: 0.3, against: 'node' },

  'open-1gb': { data: ['log', 15_000_000], terminal: (t) => t.sinceStart('firstmarker'), goal: 10 },
  'end-of-1gb': {
    data: ['log', 15_000_000],
    args: ['+$'],
    terminal: (t) => t.sinceStart('lastmarker'),
    goal: 1.3,
    memory: 1.1,
  },
  'load-save': edit(LOG, '', 1, 1.6),
  search: {
    data: LOG,
    ...compute(
      String.raw`function Main()
  return map(['\<\a\+marker$', '\cFOX\d', '\<\a\{12,}\>', 'timeout\|refused\|panic'], {_, pattern -> search(pattern, 'nw')})
endfunction`,
      4,
    ),
  },
  'sub-literal': edit(LOG, '%s/fox/wolf/g', 2.5, 1.5),
  'sub-groups': edit(LOG, String.raw`%s/\v(\w+) (error|warn)>/\2 \u\1/g`, 4, 1.5),
  'sub-expression': edit(LOG, String.raw`%s/^\d\+/\=submatch(0) * 2/`, 3),
  'sub-undo': edit(LOG, '%s/o/0/g\nlet &ul = &ul\nundo\nredo', 3, 1.5),
  'global-delete': edit(LOG, 'g/error/d _', 2, 1.5),
  'global-move': edit(['log', 50_000], 'g/^/m0', 5),
  sort: edit(LOG, 'sort', 1.5),
  normal: edit(SMALL_LOG, '%normal! wcwnew', 1),
  macro: edit(['log', 50_000], 'let @q = "0dwA;\\<Esc>pj"\n1\nnormal 50000@q', 3),

  'script-loop': compute(
    `function Main()
  let sum = 0
  for i in range(3000000)
    let sum = (sum + i * 7) % 1000003
  endfor
  return sum
endfunction`,
    10,
  ),
  'script-calls': compute(
    `function Fib(n)
  return a:n < 2 ? a:n : Fib(a:n - 1) + Fib(a:n - 2)
endfunction
function Main()
  return Fib(28)
endfunction`,
    10,
  ),
  'script-text': {
    data: SMALL_LOG,
    ...compute(
      `function Main()
  let counts = {}
  for line in getline(1, '$')
    for word in split(substitute(line, '^\\d\\+', '', ''))
      let counts[word] = get(counts, word, 0) + 1
    endfor
  endfor
  return sort(map(items(counts), {_, pair -> printf('%s=%d', pair[0], pair[1])}))
endfunction`,
      4,
    ),
  },

  // With each editor's default settings and its own syntax highlighting. Times are per key: the 95th percentile.
  typing: { data: SOURCE, args: ['+48002'], terminal: (t) => t.keyLatency('return', 'A'), goal: 0.7 },
  'typing-long-line': { data: ['json', 200_000], terminal: (t) => t.keyLatency('firstmarker', '$i', 25), goal: 10 },
  paging: {
    data: SOURCE,
    terminal: (t) =>
      t.answer(
        'firstmarker',
        ':for i in range(300) | exe "normal! \\<C-f>" | redraw | endfor | echo "all" . "paged"\r',
        'allpaged',
      ),
    goal: 1.5,
  },
};

// The files that the workloads open, made once from a seed and kept in the temporary folder.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { seeded, words } from '../test/support/random.js';

const WORDS = words(
  'the quick brown fox jumps over lazy dog error warn info request user id value alpha beta gamma delta',
);

const MAKERS = {
  // About 67 bytes a line; one line in ten is not ASCII.
  log: (r) =>
    `${r.int(1e6, 9999999)} ${r.times(11, 11, () => (r.chance(0.01) ? r.pick(['naïve', '漢字']) : r.pick(WORDS))).join(' ')}\n`,
  json: (r, i) => `{"id":${i},"name":"${r.pick(WORDS)} ${r.pick(WORDS)}","tags":[1,2,3]},`,
  c: (r, i) =>
    `/* ${r.pick(WORDS)} ${r.pick(WORDS)} */\nstatic int ${r.pick(WORDS)}_${i}(const char *s, int n) {\n` +
    `\tfor (int i = 0; i < n; i++) {\n\t\tif (s[i] == '${r.pick([...'abc'])}') return printf("%d ${r.pick(WORDS)}\\n", i * ${r.int(2, 999)});\n\t}\n\treturn 0;\n}\n\n`,
};

/** The path of a file of `count` records of `kind`, between the words "firstmarker" and "lastmarker". */
export function dataFile(kind, count, seed) {
  const file = path.join(os.tmpdir(), 'bench-data', `${seed}-${count}.${kind}`);
  if (fs.existsSync(file)) return file;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const r = seeded(seed);
  const fd = fs.openSync(`${file}.part`, 'w');
  fs.writeSync(fd, kind === 'json' ? '["firstmarker",' : 'firstmarker\n');
  for (let done = 0; done < count; done += 5000) {
    fs.writeSync(
      fd,
      Array.from({ length: Math.min(5000, count - done) }, (_, i) => MAKERS[kind](r, done + i)).join(''),
    );
  }
  fs.writeSync(fd, kind === 'json' ? '"lastmarker"]\n' : 'lastmarker\n');
  fs.closeSync(fd);
  fs.renameSync(`${file}.part`, file);
  return file;
}

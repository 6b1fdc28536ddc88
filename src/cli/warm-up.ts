// Run by the build. A code cache holds only the functions that have run, so this edits a little before it saves one.
import fs from 'node:fs';
import os from 'node:os';
import { loadBundle } from './bundles.ts';

const SAMPLE = '#include <stdio.h>\n\n/* A sample. */\nint main(void) {\n\treturn puts("word") < 0;\n}\n';

const RUNS: readonly (readonly [args: string[], input: string])[] = [
  [['-es', '-c', '%s/\\<w\\w\\+/&s/g', '-c', 'let n = len(getline(1, "$")) + 1', 'a.c'], 'g/main/p\nwq\n'],
  [['--not-a-term', '-c', 'redraw', 'a.c'], 'jjwdwuAtext\r\x1b/main\ryyp\x06:redraw\r:wq\r'],
];

const core = loadBundle('core');
const cwd = fs.mkdtempSync(`${os.tmpdir()}/tvim-build-`);
try {
  fs.writeFileSync(`${cwd}/a.c`, SAMPLE);
  for (const [args, input] of RUNS)
    core.exports.runBatch({ args, input, cwd, env: { HOME: cwd, TERM: 'xterm-256color' } });
} finally {
  fs.rmSync(cwd, { recursive: true });
  core.saveCache('dist');
  loadBundle('service').saveCache('dist');
}

// Run by the build. A code cache holds only the functions that have run, so this edits a little before it saves one.
import fs from 'node:fs';
import os from 'node:os';
import { openLink, report, UNPAINTED } from '../host/link.ts';
import { loadBundle } from './bundles.ts';

const SAMPLE = '#include <stdio.h>\n\n/* A sample. */\nint main(void) {\n\treturn puts("word") < 0;\n}\n';
const SCRIPT = 'let n = len(getline(1, "$")) + 1\n%s/\\<w\\w\\+/&s/g\nwrite! out.txt\n';
const KEYS = ['j', 'jw', 'dw', 'u', 'A', 'te', '\r', '\x1b', '/main\r', 'yyp', '\x06', ':wq\r'];

function warmBatch(): void {
  const core = loadBundle('core', 'batch');
  fs.writeFileSync('job.vim', SCRIPT);
  const args = ['-u', 'NONE', '-i', 'NONE', '-N', '-n', '-es', '-S', 'job.vim', '-c', 'g/main/p', 'a.c'];
  core.exports.runBatch({ args, input: 'wq\n', cwd: process.cwd(), env: process.env });
  core.saveCache('dist');
}

/** Nothing serves the other end of the link: all that the terminal has to say is posted beforehand. */
function warmTerminal(): void {
  const core = loadBundle('core', 'terminal');
  const [near, far] = openLink();
  near.counters[UNPAINTED] = -1000;
  report(near, { kind: 'resize', rows: 24, columns: 80 });
  KEYS.forEach((bytes, index) => report(near, { kind: 'typed', bytes, time: index * 10_000 }));
  report(near, { kind: 'endOfInput' });
  core.exports.runBehindTerminal({ role: 'core', link: far, args: ['-c', 'redraw', 'a.c'], inputHasKeys: false }, () =>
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
  warmBatch();
  warmTerminal();
} finally {
  fs.rmSync(folder, { recursive: true });
}

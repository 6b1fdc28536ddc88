// `npm run gaps`: lists what Vim 9.2's help names and tvim's reference does not.
import fs from 'node:fs';
import { vimRuntime } from '../test/support/peers.js';

const runtime = vimRuntime();
const page = (name) => fs.readFileSync(`${runtime}/doc/${name}.txt`, 'utf8');
const between = (text, from, to) =>
  text.slice(text.indexOf(from), to ? text.indexOf(to, text.indexOf(from)) : undefined);
const all = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))];

const ours = new Set(all(fs.readFileSync(new URL('../runtime/doc/tags', import.meta.url), 'utf8'), /^(\S+)\t/gm));

const KINDS = {
  keys: all(between(page('index'), '*insert-index*', '*terminal-job-index*'), /^\|(\S+)\|/gm),
  commands: all(between(page('index'), '*ex-cmd-index*'), /^\|\S+\|\s*(:\S+)/gm).map((name) =>
    name.replace(/[[\]]/g, ''),
  ),
  functions: all(between(page('builtin'), '*builtin-function-list*', '*builtin-function-details*'), /^(\w+)\(/gm).map(
    (name) => `${name}()`,
  ),
  events: all(between(page('autocmd'), '*autocmd-events*', '*autocmd-events-abc*'), /^\|(\w+)\|/gm),
  variables: all(page('eval'), /\*(v:\w+)\*/g),
};

for (const [kind, names] of Object.entries(KINDS)) {
  const missing = names.filter((name) => !ours.has(name));
  console.log(`${kind}: ${names.length - missing.length} of ${names.length}; missing: ${missing.join(' ')}\n`);
}

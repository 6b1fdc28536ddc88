// Times tvim beside Vim and Neovim, in turns. Usage: npm run bench -- [WORKLOAD…] [--runs N] [--scale X] [--seed S]
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { findPeer, requirePeer } from '../test/support/peers.js';
import { run, TVIM, withSandbox } from '../test/support/sandbox.js';
import { dataFile } from './data.js';
import { timeInTerminal } from './timed-terminal.js';
import { WORKLOADS } from './workloads.js';

const text = (value) => ({ type: 'string', default: value });
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: text('3'), scale: text('1'), seed: text('1') },
});
const vim = [requirePeer('vim')];
const neovim = findPeer('nvim');
if (neovim.fault) console.log(`${neovim.fault} Vim is the only peer.`);
const editors = { vim, ...(!neovim.fault && { nvim: [neovim.program] }), tvim: TVIM };
const peers = Object.keys(editors).filter((name) => name !== 'tvim');

async function timeBatch(argv, box) {
  const [peak, out] = [path.join(box.root, 'peak'), path.join(box.cwd, 'out.txt')];
  const started = performance.now();
  await run(['time', '-q', '-f', '%M', '-o', peak, ...argv], box, { timeout: 300_000 });
  const ms = performance.now() - started;
  const digest = fs.existsSync(out) ? createHash('sha1').update(fs.readFileSync(out)).digest('hex') : undefined;
  return { ms, kb: Number(fs.readFileSync(peak, 'utf8')), digest };
}

function measure(editor, workload) {
  const [kind, count] = workload.data ?? [];
  const files = kind ? [dataFile(kind, Math.round(count * Number(options.scale)), options.seed)] : [];
  return withSandbox({ 'job.vim': `${workload.script}\nqall!\n` }, (box) =>
    workload.terminal
      ? timeInTerminal([...editor, '--clean', '-n', ...(workload.args ?? []), ...files], box, workload.terminal)
      : timeBatch([...editor, '-u', 'NONE', '-i', 'NONE', '-N', '-n', '-es', '-S', 'job.vim', ...files], box),
  );
}

const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

async function compare(workload) {
  const samples = {};
  const add = (name, sample) => (samples[name] ??= []).push(sample);
  for (let i = 0; i < Number(options.runs) * (workload.against ? 7 : 1); i++) {
    for (const [name, editor] of Object.entries(editors)) add(name, await measure(editor, workload));
    if (workload.against)
      add('node', await withSandbox({ 'empty.cjs': '' }, (box) => timeBatch([process.execPath, 'empty.cjs'], box)));
  }
  const typical = (name, field) => median(samples[name].map((sample) => sample[field]));
  const ratio =
    Math.min(...(workload.against ? ['node'] : peers).map((name) => typical(name, 'ms'))) / typical('tvim', 'ms');
  const memory = typical('tvim', 'kb') / typical('vim', 'kb');
  const faults = [
    !workload.terminal &&
      samples.tvim.some(({ digest }) => !digest || digest !== samples.vim[0].digest) &&
      'WRONG RESULT',
    ratio < workload.goal && 'SLOW',
    memory > workload.memory && 'HEAVY',
  ].filter(Boolean);
  const times = Object.keys(samples)
    .map((name) => `${name} ${typical(name, 'ms').toFixed(1)} ms`)
    .join(', ');
  const weight = `memory ${memory.toFixed(1)}× Vim's${workload.memory ? ` (cap ${workload.memory})` : ''}`;
  return { faults, summary: `${ratio.toFixed(2)}× (goal ${workload.goal}) | ${times} | ${weight}` };
}

const short = [];
const names = positionals.length ? positionals : Object.keys(WORKLOADS);
for (const name of names) {
  const { faults, summary } = await compare(WORKLOADS[name]).catch((error) => ({
    faults: ['FAILED'],
    summary: error.message,
  }));
  console.log(`${name.padEnd(17)}${summary} ${faults.join(' ')}`);
  if (faults.length) short.push(name);
}
console.log(
  `${names.length - short.length} of ${names.length} goals met${short.length ? `; short: ${short.join(', ')}` : ''}`,
);
process.exitCode = short.length ? 1 : 0;

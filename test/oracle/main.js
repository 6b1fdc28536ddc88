// `npm run oracle`: plays cases in the real Vim and in tvim, or records Vim's answers. See docs/testing.md.
import { parseArgs } from 'node:util';
import { KEPT_DEFAULTS, requirePeer } from '../support/peers.js';
import { inParallel, TVIM } from '../support/sandbox.js';
import { differences, observe } from './observe.js';
import { report } from './report.js';
import { caseId, isRecordable, loadAnswers, loadCases, recordedSources, saveAnswers } from './sources.js';

const RANDOM_SOURCES = ['keys', 'options', 'ex', 'regex', 'expr'].map((name) => `random:${name}`);
const VIM = [requirePeer('vim'), '--cmd', KEPT_DEFAULTS];

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    record: { type: 'boolean' },
    anew: { type: 'boolean' },
    jobs: { type: 'string', default: '2' },
    only: { type: 'string', default: '' },
    count: { type: 'string', default: '200' },
    seed: { type: 'string', default: String(Date.now() % 100_000) },
    show: { type: 'string', default: '3' },
  },
});

const JOBS = Number(options.jobs);

/** Vim's answer, or null where it has none: it hangs, crashes, or disagrees with itself. */
async function askVim(testCase) {
  const preludes = testCase.group === 'random:regex' ? ['set re=1', 'set re=2'] : ['', ''];
  const first = await observe(VIM, testCase, { prelude: preludes[0] });
  const second = await observe(VIM, testCase, { prelude: preludes[1] });
  return differences(first, second).length > 0 || /timeout|SIG/.test(first.status ?? '') ? null : first;
}

/** An answer on record counts as one of the two runs that must agree. */
async function answerToRecord(testCase, known) {
  const isAskedAgain = options.anew && testCase.name.includes(options.only);
  if (known && !isAskedAgain) return known;
  if (known && differences(known, await observe(VIM, testCase, { expected: known })).length === 0) return known;
  return (await askVim(testCase)) ?? (await askVim(testCase));
}

async function record(source) {
  const known = loadAnswers(source);
  const cases = (await loadCases(source)).filter(isRecordable);
  const answers = await inParallel(cases, JOBS, (testCase) => answerToRecord(testCase, known.get(caseId(testCase))));
  saveAnswers(
    source,
    cases.map((testCase, index) => [caseId(testCase), answers[index]]),
  );
  const unstable = cases.filter((_, index) => !answers[index]).map(({ name }) => `\n  no stable answer: ${name}`);
  console.log(`${source}: ${cases.length - unstable.length} answers recorded${unstable.join('')}`);
}

async function compare(source) {
  const cases = (await loadCases(source, options)).filter(({ name }) => name.includes(options.only));
  const results = await inParallel(cases, JOBS, async (testCase) => {
    const expected = await askVim(testCase);
    const actual = expected && (await observe(TVIM, testCase, { expected }));
    return expected && { testCase, expected, actual, fields: differences(expected, actual) };
  });
  if (!report(source, results.filter(Boolean), Number(options.show))) process.exitCode = 1;
}

const usualSources = options.record ? recordedSources() : RANDOM_SOURCES;
for (const source of positionals.length > 0 ? positionals : usualSources)
  await (options.record ? record : compare)(source);

// `npm run oracle`: plays cases in the real Vim and in tvim, or records Vim's answers. See docs/testing.md.
import { parseArgs } from 'node:util';
import { inParallel, TVIM } from '../support/sandbox.js';
import { differences, observe } from './observe.js';
import { report } from './report.js';
import { caseId, isRecordable, loadAnswers, loadCases, saveAnswers } from './sources.js';

const RANDOM_SOURCES = ['keys', 'options', 'ex', 'regex', 'expr'].map((name) => `random:${name}`);
const JOBS = 2;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    record: { type: 'boolean' },
    only: { type: 'string', default: '' },
    count: { type: 'string', default: '200' },
    seed: { type: 'string', default: String(Date.now() % 100_000) },
    show: { type: 'string', default: '3' },
  },
});

/** Vim's answer, or null where it has none: it hangs, crashes, or disagrees with itself. */
async function askVim(testCase) {
  const preludes = testCase.group === 'random:regex' ? ['set re=1', 'set re=2'] : ['', ''];
  const first = await observe(['vim'], testCase, { prelude: preludes[0] });
  const second = await observe(['vim'], testCase, { prelude: preludes[1] });
  return differences(first, second).length > 0 || /timeout|SIG/.test(first.status ?? '') ? null : first;
}

async function record(source) {
  const known = loadAnswers(source);
  const cases = (await loadCases(source)).filter(isRecordable);
  const answer = async (testCase) => [caseId(testCase), known.get(caseId(testCase)) ?? (await askVim(testCase))];
  saveAnswers(source, await inParallel(cases, JOBS, answer));
  console.log(`${source}: ${cases.length} answers recorded`);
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

for (const source of positionals.length > 0 ? positionals : RANDOM_SOURCES)
  await (options.record ? record : compare)(source);

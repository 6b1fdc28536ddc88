// Plays every recorded case in this process and expects what Vim did.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runBatch } from '../../src/cli/batch.ts';
import { observe } from './observe.js';
import { caseId, loadAnswers, loadCases, recordedSources } from './sources.js';

/** Cases in which tvim is known to differ from Vim. */
const differing = fs.readFileSync(new URL('differing.txt', import.meta.url), 'utf8').split('\n');

const launch = (argv, { cwd, env }, { input } = {}) => runBatch({ args: argv, cwd, env, input });

for (const source of recordedSources()) {
  const answers = loadAnswers(source);
  const isPlayed = (testCase) =>
    !testCase.screen && answers.get(caseId(testCase)) && !differing.includes(testCase.name);
  const cases = (await loadCases(source)).filter(isPlayed);
  if (cases.length === 0) continue;
  describe(source, () => {
    for (const testCase of cases) {
      test(testCase.name, async () => {
        expect(await observe([], testCase, { launch })).toEqual(answers.get(caseId(testCase)));
      });
    }
  });
}

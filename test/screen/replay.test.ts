// Plays every recorded screen case on the simulated terminal and expects what Vim showed.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { caseId, loadAnswers, loadCases, recordedSources } from '../oracle/sources.js';
import { picturesOf } from '../support/screen-case.ts';

/** Cases that differ from Vim, or that need a real terminal to decode keys or to run a program on. */
const skipped = fs.readFileSync(new URL('unplayed.txt', import.meta.url), 'utf8').split('\n');

for (const source of recordedSources().filter((name) => name !== 'terminal')) {
  const answers = loadAnswers(source);
  const isPlayed = (testCase) =>
    testCase.screen &&
    !/<Wait>|<C-\[>/.test(testCase.screen) &&
    answers.get(caseId(testCase)) &&
    !skipped.includes(testCase.name);
  const cases = (await loadCases(source)).filter(isPlayed);
  if (cases.length === 0) continue;
  describe(source, () => {
    for (const testCase of cases) {
      test(testCase.name, async () => {
        const screens = Object.entries(answers.get(caseId(testCase))).filter(([field]) => field.startsWith('screen'));
        expect(await picturesOf(testCase)).toEqual(Object.fromEntries(screens));
      });
    }
  });
}

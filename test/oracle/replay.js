// Makes a test of every case on record. One that cannot be played is a skip that says why.
import { describe, expect, test } from 'vitest';
import { allSources, caseId, isRecordable, loadAnswers, loadCases, loadDiffering } from './sources.js';

function missingAnswer(testCase, answer) {
  if (!isRecordable(testCase)) return "runs other people's scripts, so it is only played live";
  return answer === null ? 'Vim gives no stable answer' : undefined;
}

/**
 * `takes` picks the cases, `play` gives what tvim does, and `fields` matches the fields of Vim's answer that it gives.
 * `obstacle` says why a case cannot be played here.
 */
export async function replayCases({ takes, play, fields = /./, obstacle = () => undefined }) {
  const differing = loadDiffering();
  const replay = (testCase, answer) => async (context) => {
    const reason = missingAnswer(testCase, answer) ?? obstacle(testCase);
    if (reason) context.skip(reason);
    expect(answer, `no answer: npm run oracle -- --record ${testCase.group}`).toBeDefined();
    const expected = Object.fromEntries(Object.entries(answer).filter(([field]) => fields.test(field)));
    const actual = await play(testCase);
    if (!differing.has(testCase.name)) return expect(actual).toEqual(expected);
    expect(actual, 'it is the same as in Vim now: take it off test/oracle/differing.tsv').not.toEqual(expected);
    context.skip(`differs: ${differing.get(testCase.name)}`);
  };
  for (const source of allSources()) {
    const answers = loadAnswers(source);
    const cases = (await loadCases(source)).filter(takes);
    if (cases.length === 0) continue;
    describe(source, () => {
      for (const testCase of cases) test(testCase.name, replay(testCase, answers.get(caseId(testCase))));
    });
  }
}

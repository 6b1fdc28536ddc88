// Plays every recorded case that needs no screen in this process, and expects what Vim did.
import { expect, test } from 'vitest';
import { runBatch } from '../../src/cli/batch.ts';
import { observe } from './observe.js';
import { replayCases } from './replay.js';
import { allSources, loadCases, loadDiffering } from './sources.js';

const launch = (argv, { cwd, env }, { input } = {}) => runBatch({ args: argv, cwd, env, input });

await replayCases({ takes: ({ screen }) => !screen, play: (testCase) => observe([], testCase, { launch }) });

test('each listed difference names one case and gives a reason', async () => {
  const cases = (await Promise.all(allSources().map((source) => loadCases(source)))).flat();
  const isWrong = ([listed, reason]) => !reason || cases.filter(({ name }) => name === listed).length !== 1;
  expect([...loadDiffering()].filter(isWrong)).toEqual([]);
});

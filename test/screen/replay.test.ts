// Plays every recorded screen case on the simulated terminal and expects what Vim showed.
import { replayCases } from '../oracle/replay.js';
import { picturesOf } from '../support/screen-case.ts';

function obstacle({ group, screen }) {
  if (group === 'terminal') return 'runs a program on a real terminal';
  if (screen.includes('<Wait>')) return 'waits for real time to pass';
  return screen.includes('<C-[>') ? 'needs a real terminal to decode its keys' : undefined;
}

await replayCases({ takes: ({ screen }) => screen, play: picturesOf, fields: /^screen/, obstacle });

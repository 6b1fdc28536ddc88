// Plays keys on a simulated terminal in this process, and gives pictures like those that tmux.js takes.
import { runSession } from '../../src/cli/session.ts';
import { DEFAULT_COLOR, REVERSE } from '../../src/platform/frame.ts';
import { HeadlessHost } from '../../src/host/headless-host.ts';
import { MemoryStreams } from '../../src/host/streams.ts';
import { surroundingsOf } from '../../src/host/process-environment.ts';
import { toBytes, toUnicode } from '../../src/base/bytes.ts';
import { Exit } from '../../src/base/errors.ts';
import { parseKeys as toKeys } from '../../src/base/keys.ts';
import { parseKeys } from './key-notation.js';

/** What is due sooner than this happens before a picture is taken. */
const SETTLE_MS = 200;

/** The rows, with «…» around cells that have a background, and then the cursor. */
function pictureOf({ rows, columns, chars, styles, cursorRow, cursorColumn }) {
  const lines = Array.from({ length: rows }, (_, row) => {
    const cells = chars.slice(row * columns, (row + 1) * columns).map((char, column) => {
      const { background, attributes } = styles[row * columns + column];
      return char && (background !== DEFAULT_COLOR || attributes & REVERSE) ? `«${toUnicode(char)}»` : toUnicode(char);
    });
    return cells.join('').replaceAll('»«', '').trimEnd();
  });
  return [...lines, `cursor ${cursorRow}:${cursorColumn}`].join('\n');
}

class SimulatedTerminal extends HeadlessHost {
  pictures = [];
  frame = undefined;

  constructor(cwd, env, size, steps, send) {
    super(surroundingsOf(cwd, env), new MemoryStreams(Buffer.alloc(0)));
    const ignore = () => undefined;
    this.terminal = { size, colors: 256, setModes: ignore, send: send ?? ignore, invalidate: ignore, leave: ignore };
    this.steps = steps;
  }

  draw(frame) {
    this.frame = frame;
  }

  nextEvent(timeoutMs, keyRules) {
    if (!keyRules || timeoutMs === 0) return super.nextEvent(timeoutMs);
    while (this.steps.length > 0) {
      const [step] = this.steps;
      if (timeoutMs < (step.key === 'Wait' ? 500 : SETTLE_MS) && /^(Shot|Wait)$/.test(step.key)) {
        return super.nextEvent(timeoutMs);
      }
      this.steps.shift();
      if (step.kind) return step;
      if (step.key === 'Shot') this.pictures.push(pictureOf(this.frame));
      else if (step.key !== 'Wait')
        return { kind: 'keys', keys: step.key ? toKeys(`<${step.key}>`) : toBytes(step.text) };
    }
    throw new Exit(0);
  }
}

/**
 * `input` holds keys, in which `<Shot>` takes a picture, and host events. The last picture is of the end.
 * `send` gets the control codes that go to the terminal.
 */
export function playOnScreen({ args, cwd, env, rows = 24, columns = 80, send }, ...input) {
  const steps = [...input, '<Shot>'].flatMap((part) => (typeof part === 'string' ? parseKeys(part) : [part]));
  const host = new SimulatedTerminal(cwd, env, { rows, columns }, steps, send);
  const status = runSession(host, args.map(toBytes));
  host.close();
  return [...host.pictures, ...steps.filter(({ key }) => key === 'Shot').map(() => `exited ${status}`)];
}

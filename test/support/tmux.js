// A real terminal for the editor: a private tmux server, typed into and read back.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { parseKeys, toTmuxName } from './key-notation.js';
import { sleep } from './sandbox.js';

const CONFIG =
  'set -g status off\nset -g escape-time 0\nset -g default-terminal xterm-256color\nset -g remain-on-exit on\n';
const ESCAPE_PAUSE_MS = 130; // Long enough for a lone Esc not to be read as the start of a key code.

/** Starts `argv` in a terminal inside `box`, calls `use` with it, and stops it afterwards. */
export async function withTerminal(argv, box, use, { columns = 80, rows = 24 } = {}) {
  const folder = fs.mkdtempSync(path.join(box.root, 'tmux-'));
  const [socket, config, pidFile, statusFile] = ['socket', 'config', 'pid', 'status'].map((name) =>
    path.join(folder, name),
  );
  const readIfThere = (file) => (fs.existsSync(file) && fs.readFileSync(file, 'utf8').trim()) || undefined;
  fs.writeFileSync(config, CONFIG);
  const tmux = async (...args) =>
    (await promisify(execFile)('tmux', ['-u', '-S', socket, '-f', config, ...args], { cwd: box.cwd, env: box.env }))
      .stdout;
  const query = async (format) => (await tmux('display', '-p', format)).trim();

  const terminal = {
    tmux,
    query,
    pid: () => Number(readIfThere(pidFile)),
    /** The exit status, or undefined while the program runs. */
    status: () => readIfThere(statusFile),
    exited: (ms) => terminal.until(terminal.status, Boolean, ms),
    async type(notation) {
      for (const { text, key } of parseKeys(notation)) {
        if (key === 'Wait') await sleep(500);
        else if (key) await tmux('send-keys', toTmuxName(key));
        else await tmux('send-keys', '-H', ...Buffer.from(text).toString('hex').match(/../g));
        if (key === 'Esc') await sleep(ESCAPE_PAUSE_MS);
      }
    },
    text: () => tmux('capture-pane', '-p'),
    /** The rows, with «…» around cells that have a background, then the cursor or the exit status. */
    async picture() {
      if (terminal.status()) return `exited ${terminal.status()}`;
      const cursor = 'cursor #{cursor_y}:#{cursor_x}';
      const lines = (await tmux('capture-pane', '-p', '-e', '-N', ';', 'display', '-p', cursor)).trimEnd().split('\n');
      return [...markBackgrounds(lines.slice(0, -1)), lines.at(-1)].join('\n');
    },
    /** Polls `read` until `wanted` accepts its value or `ms` have passed, and returns the last value. */
    async until(read, wanted, ms = 5000) {
      for (const end = Date.now() + ms; ; await sleep(20)) {
        const value = await read();
        if (wanted(value) || Date.now() > end) return value;
      }
    },
    shows: async (pattern, ms) => pattern.test(await terminal.until(terminal.text, (text) => pattern.test(text), ms)),
    /** The picture once it has stood still for `quietMs`. */
    settled(quietMs = 250) {
      let [seen, since] = [undefined, 0];
      return terminal.until(terminal.picture, (picture) => {
        if (picture !== seen) [seen, since] = [picture, Date.now()];
        return Date.now() - since >= quietMs;
      });
    },
  };

  // A shell records the status and holds the pane open: tmux can miss a child's exit.
  const keeper = ['sh', '-c', `trap : INT; "$@"; echo $? >${statusFile}; sleep 600`, 'sh'];
  const withPid = ['sh', '-c', `echo $$ >${pidFile}; exec "$@"`, 'sh'];
  await tmux('new-session', '-d', '-x', `${columns}`, '-y', `${rows}`, ...keeper, ...withPid, ...argv);
  try {
    return await use(terminal);
  } finally {
    process.kill(-Number(await query('#{pane_pid}')), 'SIGKILL');
    await tmux('kill-server');
  }
}

function markBackgrounds(lines) {
  let [reverse, background] = [false, false];
  const apply = (codes) => {
    for (let i = 0; i < codes.length; i++) {
      const code = Number(codes[i]);
      if (code === 0) reverse = background = false;
      else if (code === 7 || code === 27) reverse = code === 7;
      else if ((code >= 40 && code <= 49) || (code >= 100 && code <= 107)) background = code !== 49;
      if (code === 38 || code === 48 || code === 58) i += codes[i + 1] === '5' ? 2 : 4;
    }
  };
  return lines.map((line) => {
    let row = '';
    line.split(/\x1b\[([\d;:]*)m/).forEach((part, i) => {
      if (i % 2) apply(part.split(';'));
      else if (part) row += reverse || background ? `«${part}»` : part;
    });
    return row.replaceAll('»«', '').trimEnd();
  });
}

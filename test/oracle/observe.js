// Plays one case in one editor and returns what can be seen of it, as field → text.
import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { toVimString } from '../support/key-notation.js';
import { run, withSandbox } from '../support/sandbox.js';
import { withTerminal } from '../support/tmux.js';
import { outsideVariables } from './outside.js';

const PLAIN_START = ['-u', 'NONE', '-i', 'NONE', '-N', '-n'];

const ALWAYS = { text: "getline(1, '$')", cursor: "[line('.'), col('.')]" };
const AFTER_KEYS = {
  'wanted column': 'getcurpos()[3:4]',
  modified: '&modified',
  'last error': 'v:errmsg',
  windows: "[bufname('%'), winnr(), winnr('$'), tabpagenr(), tabpagenr('$')]",
  ...Object.fromEntries([...'"012-ab/'].map((r) => [`register ${r}`, `[getreg('${r}', 1, 1), getregtype('${r}')]`])),
  ...Object.fromEntries([..."[]<>.^'a"].map((m) => [`mark ${m}`, `getpos("'${m}")[1:2]`])),
};

/** `expected` lets a screen case stop waiting as soon as the screen is right. `launch` can run tvim in this process. */
export function observe(editor, testCase, { prelude = '', expected, launch = run } = {}) {
  return withSandbox(testCase.files, async (box) => {
    Object.assign(box.env, outsideVariables(testCase.source));
    const write = (name, content) => {
      fs.writeFileSync(path.join(box.root, name), content);
      return path.join(box.root, name);
    };
    const start = [...editor, ...PLAIN_START];
    if (prelude) start.push('--cmd', prelude);
    if (testCase.setup) start.push('-S', write('setup.vim', testCase.setup));
    const args = testCase.args?.trimEnd().split('\n') ?? ['doc.txt'];
    const play = testCase.screen ? playScreen : testCase.ex ? playEx : playHeadless;
    const seen = await play({ start, args, box, write, testCase, expected, launch });
    return { ...seen, ...changedFiles(box, testCase.files) };
  });
}

async function playHeadless({ start, args, box, write, testCase, launch }) {
  const [stateFile, messageFile] = ['state', 'messages'].map((name) => path.join(box.root, name));
  const probes = { ...ALWAYS, ...(testCase.keys && AFTER_KEYS) };
  const driver = [
    // With 'showmode', Vim sleeps for a second before it shows the mode.
    testCase.keys && `set noshowmode\ncall feedkeys(${toVimString(testCase.keys)}, 'tx')`,
    testCase.script &&
      `set nomore verbosefile=${messageFile}\nsource ${write('case.vim', testCase.script)}\nset verbosefile=`,
    `call writefile([${Object.values(probes)
      .map((probe) => `string(${probe})`)
      .join(', ')}], '${stateFile}')`,
    'qall!\n',
  ];
  const { status } = await launch(
    [...start, '--not-a-term', ...args, '-S', write('driver.vim', driver.filter(Boolean).join('\n'))],
    box,
  );
  const seen = { status: String(status) };
  if (fs.existsSync(stateFile)) {
    const values = readable(fs.readFileSync(stateFile)).split('\n');
    Object.keys(probes).forEach((field, i) => {
      seen[field] = portable(values[i] ?? '', box);
    });
    if (seen['last error']) seen['last error'] = seen['last error'].match(/E\d+/)?.[0] ?? '';
  }
  if (fs.existsSync(messageFile)) seen.messages = plainMessages(portable(readable(fs.readFileSync(messageFile)), box));
  return seen;
}

async function playEx({ start, args, box, testCase, launch }) {
  const { status, stdout } = await launch([...start, '-es', ...args], box, { input: testCase.ex });
  return { status: String(status), stdout: portable(readable(stdout), box) };
}

function playScreen({ start, args, box, testCase, expected }) {
  const argv = [...start, '--cmd', 'set ttimeout ttimeoutlen=10 shortmess+=I', ...args];
  return withTerminal(argv, box, async (terminal) => {
    const clean = (picture) => withoutWording(portable(picture, box));
    const seen = {};
    await terminal.shows(/\S/);
    await terminal.settled(100);
    for (const [i, keys] of testCase.screen.split('<Shot>').entries()) {
      const field = `screen ${i + 1}`;
      await terminal.type(keys);
      if (expected) await terminal.until(terminal.picture, (picture) => clean(picture) === expected[field], 2000);
      seen[field] = clean(await terminal.settled(expected ? 60 : 300));
    }
    return seen;
  });
}

function changedFiles(box, before) {
  const seen = {};
  const now = fs
    .readdirSync(box.cwd, { recursive: true })
    .filter((name) => fs.lstatSync(path.join(box.cwd, name)).isFile());
  for (const name of now.filter((file) => !/(^|\/)\.git\//.test(file))) {
    const content = fs.readFileSync(path.join(box.cwd, name));
    if (!(name in before) || !content.equals(Buffer.from(before[name])))
      seen[`file ${name}`] = portable(readable(content), box);
  }
  for (const name of Object.keys(before))
    if (!name.startsWith('~/') && !now.includes(name)) seen[`file ${name}`] = '(deleted)';
  return seen;
}

/** A line that is not UTF-8 shows its high bytes as \xNN. */
const readable = (bytes) =>
  bytes
    .toString('latin1')
    .split('\n')
    .map((line) => {
      const raw = Buffer.from(line, 'latin1');
      return isUtf8(raw) ? raw.toString() : line.replace(/[\x80-\xff]/g, (c) => `\\x${c.charCodeAt(0).toString(16)}`);
    })
    .join('\n');

const portable = (text, box) => text.replaceAll(path.basename(box.root), 'box-XXXXXX');

/** An error is known by its number; its wording, and the clock, are free to differ. */
const withoutWording = (text) => text.replace(/\b([EW]\d+):.*/g, '$1').replace(/\d+ seconds? ago/g, 'N seconds ago');

/** Drops empty lines, an error's place, and the file name that Vim shows while it reads or writes. */
function plainMessages(text) {
  const lines = withoutWording(text)
    .split('\n')
    .map((line) => line.replace(/^(\r|line +\d+:)+/, '').trimEnd())
    .filter(Boolean);
  const isPlace = (line) =>
    /^(Error detected while (processing|compiling)|Warning: terminal cannot highlight)/.test(line);
  const isProgress = (line, i) => /^"[^"]*"$/.test(line) && lines[i + 1]?.startsWith(`${line} `);
  return lines.filter((line, i) => !isPlace(line) && !isProgress(line, i)).join('\n');
}

/** The fields in which two observations differ. */
export const differences = (a, b) =>
  [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((field) => a[field] !== b[field]);

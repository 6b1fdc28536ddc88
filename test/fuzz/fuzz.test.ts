// No input may cause an internal fault, a hang, or text that undo cannot bring back.
// `npm test` plays a few seeded rounds of each target; `npm run fuzz` plays each for FUZZ_SECONDS.
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { parseCommandLine } from '../../src/api/arguments.ts';
import { assemble } from '../../src/api/assemble.ts';
import { startHeadless } from '../../src/cli/batch.ts';
import { startUp } from '../../src/api/startup.ts';
import { travelTo } from '../../src/editing/undo-travel.ts';
import { embeddedHost } from '../../src/host/embedded-host.ts';
import { KeyDecoder } from '../../src/host/key-decoder.ts';
import { SteppedLoop } from '../../src/modes/main-loop.ts';
import { toBytes } from '../../src/base/bytes.ts';
import { Exit, Interrupt } from '../../src/base/errors.ts';
import { TOP_CONTEXT } from '../../src/editor/context.ts';
import { parseKeys } from '../../src/base/keys.ts';
import { Lines } from '../../src/text/lines.ts';
import { folderWith } from '../support/editor.ts';
import { seeded } from '../support/random.js';
import * as soup from './soup.ts';

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 0);
const FIRST_ROUND = Number(process.env.FUZZ_FROM ?? 0);
const SHORT_ROUNDS = 40;
/** Work that runs this long gets a CTRL-C, and hangs if it is still running much later. */
const [PATIENCE_MS, HANG_MS] = [500, 20_000];

const FLAGS = ['-u', 'NONE', '-i', 'NONE', '-N', '--not-a-term'];
const TEXT = toBytes('one two (three) {\n\tfour "five" 漢字 e\u0301\n\n  <b>six</b> 0x1f. Seven\n}');

/** An editor that reaches no file and no program, so that any input is safe to try. */
function isolatedEditor() {
  const deadline = performance.now() + PATIENCE_MS;
  const host = embeddedHost();
  const isLate = () => performance.now() > deadline;
  const nextEvent = (ms, rules) =>
    isLate() ? { kind: 'endOfInput' } : host.nextEvent(ms === Infinity ? ms : 0, rules);
  const editor = assemble({ ...host, takeInterrupt: isLate, nextEvent });
  startUp(editor, parseCommandLine([...FLAGS, '-n', '--cmd', "let [g:list, g:dict] = [[1, 2], {'a': 1}]"]));
  editor.buffer.reset(Lines.ofLines(TEXT.split('\n')));
  return editor;
}

function expectContext(editor, context) {
  if (editor.context !== context) throw new Error('A command left its context behind');
}

/** Runs `work`, which gets a function that runs Ex commands, and gives the fault that it caused, if any. */
function faultOf(editor, work) {
  let shown = '';
  editor.messages.onText.listen((text) => text.includes('E685') && (shown ||= text));
  const ex = (commands) =>
    editor.errors.isolate(() => {
      const { context } = editor;
      editor.runEx(commands);
      expectContext(editor, context);
      editor.services.screen.redraw();
    });
  try {
    vm.runInNewContext('work()', { work: () => work(ex) }, { timeout: HANG_MS });
  } catch (thrown) {
    if (!(thrown instanceof Exit || thrown instanceof Interrupt))
      return String(thrown.stack ?? thrown.message)
        .split('\n')
        .slice(0, 3)
        .join(' ');
  }
  return shown.trim() || undefined;
}

function typeAndUndo(editor, keys) {
  const { buffer, window } = editor;
  const { text, undo } = buffer;
  const loop = new SteppedLoop(editor);
  for (const part of keys.split(/(?<=<Esc>|<CR>)/)) {
    loop.type(parseKeys(part), true);
    expectContext(editor, TOP_CONTEXT);
    editor.services.screen.redraw();
  }
  const keepsHistory =
    buffer.isLoaded &&
    window.buffer === buffer &&
    buffer.text === text &&
    buffer.undo === undo &&
    !keys.includes('undolevels=-') &&
    undo.steps.size === undo.lastNumber;
  if (!keepsHistory || !buffer.options.modifiable) return;
  travelTo(window, undo.root);
  if (text.lines().join('\n') !== TEXT) throw new Error('Undo did not bring the text back');
}

/** A target for input that needs no file: `make` gives the input, and `play` feeds it to the editor. */
const inMemory = (make, play) => (r) => {
  const editor = isolatedEditor();
  const input = make(r, editor);
  return { input, fault: faultOf(editor, (ex) => play(input, ex, editor)) };
};

const withVariable = (commands) => (input, ex, editor) => {
  editor.variables.set('input', input);
  commands.forEach(ex);
};

function restrictedEditor(folder, ...args) {
  return startHeadless({ args: [...FLAGS, '-Z', ...args], cwd: folder, env: { HOME: folder } });
}

/** A target for the content of a file called `name`, which `commands` make the editor read. */
const inFile = (name, make, commands) => (r, folder) => {
  const content = make(r, folder);
  fs.writeFileSync(path.join(folder, 'a.txt'), 'one\ntwo\n');
  fs.writeFileSync(path.join(folder, name), content, 'latin1');
  return {
    input: content.toString('latin1'),
    fault: faultOf(restrictedEditor(folder, '-n'), (ex) => commands.forEach(ex)),
  };
};

/** A damaged copy of the file that `commands` make an editor store as "stored". */
const stored = (commands) => (r, folder) => {
  fs.writeFileSync(path.join(folder, 'a.txt'), 'one\ntwo\n');
  fs.rmSync(path.join(folder, 'stored'), { force: true });
  const editor = restrictedEditor(folder, 'a.txt');
  editor.runKeys('yyPmaA three');
  editor.runEx(`let &undolevels = &undolevels | set viminfofile=\n${commands}`);
  const swap = editor.evaluate('swapname("%")');
  const bytes = fs.readFileSync(commands === 'preserve' ? swap : path.join(folder, 'stored'));
  editor.onExit.emit();
  return soup.damaged(r, bytes);
};

function decodeAll(input) {
  const decoder = new KeyDecoder();
  const rules = { timeoutMs: 10, decodes: true, codes: new Map() };
  for (const part of input.split(/(?<=[;2])/)) {
    decoder.feed(part, 0);
    while (decoder.next(rules, 0));
  }
  while (decoder.next(rules, 10_000));
}

const TARGETS = {
  keys: inMemory(soup.keys, (input, _ex, editor) => typeAndUndo(editor, input)),
  'terminal input': (r) => {
    const input = r.times(200, 200, () => soup.terminalInput(r));
    return { input, fault: faultOf(isolatedEditor(), () => input.forEach(decodeAll)) };
  },
  'Ex lines': inMemory(
    (r, editor) => r.times(5, 25, () => soup.exLine(r, editor)),
    (lines, ex) => lines.forEach(ex),
  ),
  patterns: inMemory(
    soup.pattern,
    withVariable([
      'let @/ = input | set hlsearch',
      'call searchpos(input, "b")',
      'call split(getline(2), input)',
      '%s//\\0x/g',
      'g//d',
    ]),
  ),
  scripts: inMemory(
    (r, editor) => r.times(5, 5, () => soup.script(r, editor)),
    (scripts, ex) => scripts.forEach(ex),
  ),
  errorformat: inMemory(
    soup.errorFormat,
    withVariable(['let &errorformat = input', 'cgetexpr ["a.c:1:2: x", " ^", "", "(3) e", input]', 'copen']),
  ),
  statusline: inMemory(
    soup.statusLine,
    withVariable([
      'set laststatus=2 showtabline=2 ruler',
      'let &statusline = input',
      'let &tabline = input',
      '9vsplit',
    ]),
  ),
  modelines: inFile('b.txt', soup.modeline, ['set modeline', 'edit b.txt']),
  'tags files': inFile('tags', soup.tagsFile, ['tag one', 'tnext', 'call taglist(".")', 'tjump /t']),
  journals: inFile('copy.swp', stored('preserve'), [
    'edit a.txt',
    'call swapinfo("copy.swp")',
    'recover copy.swp',
    'undo',
  ]),
  'undo files': inFile('stored', stored('undo\nwundo stored'), [
    'edit a.txt',
    'rundo stored',
    'later 9',
    'earlier 9',
    'undolist',
  ]),
  'history files': inFile('stored', stored('call histadd(":", "x")\nwviminfo! stored'), [
    'set viminfofile=',
    'rviminfo! stored',
    'edit a.txt',
    'registers',
    'marks',
    'wviminfo stored',
  ]),
};

const cpuSeconds = () => process.cpuUsage().user / 1e6;

test.each(Object.keys(TARGETS))('%s', { timeout: SECONDS ? Infinity : 60_000 }, async (name) => {
  const folder = folderWith();
  const end = cpuSeconds() + SECONDS;
  const faults = new Map();
  let round = FIRST_ROUND;
  for (; SECONDS ? cpuSeconds() < end : round < FIRST_ROUND + SHORT_ROUNDS; round++) {
    const { input, fault } = TARGETS[name](seeded(`${name} ${round}`), folder);
    const report = `${fault} in round ${round}: ${JSON.stringify(input)}`;
    if (fault && !(faults.get(fault)?.length < report.length)) faults.set(fault, report);
    await setImmediate();
  }
  if (SECONDS) console.log(`${name}: ${round - FIRST_ROUND} rounds`);
  expect([...faults.values()]).toEqual([]);
});

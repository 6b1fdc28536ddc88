// Asking the terminal for its background colour and its version.
import { fire } from '../../editor/events/autocommands.ts';
import { runDeferred } from '../deferred.ts';
import type { Editor } from '../../editor/editor.ts';
import { Events } from '../../editor/events/events.ts';
import type { KeyRules, Terminal } from '../../platform/host.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { getOption, setDefault, setOption, wasSet } from '../../editor/options/set.ts';
import type { Bytes } from '../../base/bytes.ts';

/** In the order of asking. Every xterm tells its version, so that answer ends the wait for both. */
const QUESTIONS = { t_RB: '\x1b]11;?\x07', t_RV: '\x1b[>c' };
const COLOR = /rgba?:([\da-f]{2})\w*\/([\da-f]{2})\w*\/([\da-f]{2})/i;
/** How long leaving waits for the answers, which the shell would take for typed text. */
const LAST_WAIT_MS = 100;

/** Only a terminal that calls itself an xterm is asked; another might show the codes. */
export function chooseQuestions(editor: Editor): void {
  const isXterm = editor.options.term.startsWith('xterm');
  for (const [name, code] of Object.entries(QUESTIONS)) setDefault(editor, name, isXterm ? code : '');
}

function adoptBackground(editor: Editor, answer: Bytes): void {
  const levels = COLOR.exec(answer)?.slice(1) ?? [];
  const brightness = levels.reduce((sum, level) => sum + parseInt(level, 16), 0) / 3;
  const background = brightness < 0x70 ? 'dark' : 'light';
  editor.vimVariables.set('termrbgresp', answer);
  if (levels.length === 0 || wasSet(editor, 'background') || background === editor.options.background) return;
  setOption(editor, 'background', background);
}

const isVersion = (answer: Bytes): boolean => answer.startsWith('\x1b[>');

function takeAnswer(editor: Editor, answer: Bytes): void {
  if (!isVersion(answer)) return adoptBackground(editor, answer);
  editor.vimVariables.set('termresponse', answer);
  fire(editor, 'TermResponse');
}

function discardAnswers({ host }: Editor): void {
  const rules: KeyRules = { timeoutMs: LAST_WAIT_MS, decodes: true, codes: new Map() };
  for (const deadline = performance.now() + LAST_WAIT_MS; performance.now() < deadline;) {
    const event = host.nextEvent(deadline - performance.now(), rules);
    if (event?.kind === 'answer' && isVersion(event.code)) return;
  }
}

/** Asks when the first screen is up and the user is to type. Without 'esckeys', Insert mode would insert the answers. */
export function questionTerminal(editor: Editor, terminal: Terminal): void {
  const events = editor.state.get(Events);
  let isAnswerDue = false;
  const stop = events.onIdle.listen(() => {
    if (inputState(editor).exMode || editor.isStarting) return;
    stop();
    if (!editor.options.esckeys) return;
    const [color, version] = Object.keys(QUESTIONS).map((name) => String(getOption(editor, name)));
    terminal.send(color + version);
    isAnswerDue = version !== '';
  });
  events.onAnswer.listen((answer) => {
    isAnswerDue &&= !isVersion(answer);
    runDeferred(editor, () => takeAnswer(editor, answer));
  });
  editor.onExit.listen(() => isAnswerDue && discardAnswers(editor));
}

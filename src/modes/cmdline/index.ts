// Reading a command line: after `:`, `/`, `?` or `=`, or for `input()`.
import { fire } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { addHistory } from '../../editor/input/history.ts';
import { type CommandLineKind, inputState } from '../../editor/input/input-state.ts';
import { noticeModeChange } from '../mode-name.ts';
import { Registers } from '../../editor/registers.ts';
import type { Bytes } from '../../base/bytes.ts';
import { isKeywordAt } from '../../base/char-set.ts';
import { ctrl, type Key, parseKeys } from '../../base/keys.ts';
import { expandAbbreviation, hasAbbreviations, literalTrigger } from '../abbreviations.ts';
import { reportKeyError } from '../key-errors.ts';
import { asTextKey, BackspaceDigraphs, textOfKey } from '../special-input.ts';
import type { Unfinished, KeyConsumer } from '../key-consumer.ts';
import { HISTORY_OF, LineHooks, LineKeys, type LineRequest, LineSession } from './session.ts';
import { apartAs } from '../../editor/context.ts';
import { drive } from '../drive.ts';

/** Opens the command-line window, whatever 'cedit' is. */
export const WINDOW_KEY: Key = '\x80\xfdT';

/** The range that Visual mode puts there is no part of an abbreviation. */
export function abbreviatesInCmdline({ editor, before }: LineSession, trigger: Key): boolean {
  return hasAbbreviations(editor) && expandAbbreviation(editor, 'c', before.replace(/^[ \t]*'.,'./, ''), trigger);
}

export function typeInCmdline(line: LineSession, key: Key): void {
  const mayEndWord = !isKeywordAt(key, 0, line.editor.buffer.keywords);
  if (!mayEndWord || !(abbreviatesInCmdline(line, literalTrigger(key)) || key === ctrl(']')))
    line.insert(textOfKey(key));
}

function runKey(line: LineSession, typed: Key): Unfinished {
  const { editor } = line;
  const { cedit } = editor.options;
  const opensWindow = typed === (cedit[0] === '<' ? parseKeys(cedit) : cedit) && !editor.context.inNormal;
  const key = opensWindow ? WINDOW_KEY : typed;
  const row = editor.state.get(LineKeys).find(key);
  if (row?.isAside) return row.run(line, key);
  for (const intercepts of editor.state.get(LineHooks).interceptors) if (intercepts(line, key)) return;
  return row ? row.run(line, key) : typeInCmdline(line, key);
}

export function announceEdit(line: LineSession): void {
  fire(line.editor, 'CmdlineChanged', { match: line.kind, file: line.kind });
  line.editor.state.get(LineHooks).onEdit.emit(line);
}

function* takeKeys(line: LineSession): KeyConsumer {
  const { editor, queue } = line;
  const digraphs = new BackspaceDigraphs(editor);
  while (!line.ending) {
    try {
      const key = digraphs.translate(asTextKey(queue.next('c') ?? (yield 'c')));
      const { text, browsing } = line;
      line.hasTypedKey ||= queue.wasTyped;
      line.silent &&= !queue.wasTyped;
      const more = runKey(line, key);
      if (more) yield* more;
      if (browsing && line.browsing === browsing && !editor.state.get(LineKeys).find(key)?.isAside)
        line.browsing = { index: browsing.index, typed: undefined };
      if (line.text !== text && !line.ending) announceEdit(line);
    } catch (thrown) {
      reportKeyError(editor, thrown);
    }
  }
}

function remember({ editor, kind, text, secret, hasTypedKey }: LineSession): void {
  const history = HISTORY_OF[kind];
  if (!history || text === '' || secret) return;
  if (history === 'search') addHistory(editor, history, text, kind);
  else if (hasTypedKey) addHistory(editor, history, text);
}

/** Reads a line, and gives the whole session. */
export function* readLine(editor: Editor, kind: CommandLineKind, request: LineRequest = {}): KeyConsumer<LineSession> {
  const state = inputState(editor);
  const { mode } = editor;
  const outer = state.commandLine;
  const line = (state.commandLine = new LineSession(editor, kind, request));
  const subject = { match: kind, file: kind };
  editor.mode = 'cmdline';
  try {
    state.onCommandLineStart.emit(line);
    fire(editor, 'CmdlineEnter', subject);
    noticeModeChange(editor);
    try {
      yield* takeKeys(line);
    } finally {
      editor.state.get(LineHooks).onFinish.emit(line);
    }
    remember(line);
    if (line.ending !== 'accepted') line.setText('');
    fire(editor, 'CmdlineLeave', subject);
    return line;
  } finally {
    state.commandLine = outer;
    editor.mode = mode;
    state.onCommandLineEnd.emit(line, line.ending === 'accepted');
    noticeModeChange(editor);
  }
}

/** Gives undefined when the user gives up. */
export function* readCommandLine(
  editor: Editor,
  kind: CommandLineKind,
  request?: LineRequest,
): KeyConsumer<Bytes | undefined> {
  const { ending, text } = yield* readLine(editor, kind, request);
  return ending === 'accepted' ? text : undefined;
}

/** Reads the expression of the `=` register; an empty line keeps the last one. False when the user gives up. */
export function* readExpressionRegister(editor: Editor): KeyConsumer<boolean> {
  const expression = yield* readCommandLine(editor, '=');
  if (expression) editor.state.get(Registers).expression = expression;
  return expression !== undefined;
}

/** Asks a question, as `input()` does. Gives undefined when the user gives up. */
export function askLine(editor: Editor, question: Bytes, request: LineRequest = {}): Bytes | undefined {
  const { messages } = editor;
  const lines = question.split('\n');
  const line = { ...request, prompt: lines.pop(), initial: request.initial?.replace(/[\r\n\x1b]/g, ' ') ?? '' };
  if (lines.length > 0) messages.echo(`${lines.join('\n')}\n`);
  return apartAs(editor, 'question', () => {
    try {
      return drive(editor, readCommandLine(editor, '@', line));
    } finally {
      messages.dismiss();
    }
  });
}

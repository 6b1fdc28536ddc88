// Completing in the command line: 'wildchar', 'wildmode' and 'wildmenu'.
import type { Editor } from '../../../editor/editor.ts';
import { withoutEndSlash } from '../../../editor/files/paths.ts';
import { inputState } from '../../../editor/input/input-state.ts';
import { keyFromNumber } from '../../../editor/options/key-number.ts';
import { addLineKeys, LineHooks, type LineSession } from '../../../modes/cmdline/session.ts';
import { isOneOf } from '../../../modes/key-table.ts';
import type { Bytes } from '../../../base/bytes.ts';
import { CR, ctrl, ESC, type Key } from '../../../base/keys.ts';
import { clamp } from '../../../text/position.ts';
import { argumentContext, commandContext, type CompletionContext } from './context.ts';
import { matchesFor } from './matches.ts';
import { listMatches, CompletionCycle, showWildMenu } from './cycle.ts';
import { TYPED } from '../../../editor/scripts.ts';

const SHIFT_TAB: Key = '\x80kB';

class Wild {
  round: CompletionCycle | undefined = undefined;
  /** With Esc as 'wildchar', two in a row give up the line. */
  followsEscape = false;
}

export function contextOf({ editor, kind, before: text, request }: LineSession): CompletionContext | undefined {
  if (kind === ':' || kind === '>') return commandContext(editor, text);
  const completion = kind === '=' ? 'expression' : request.completion;
  if (completion === undefined) return undefined;
  const base = { kind: completion, text, argStart: 0, command: '', origin: TYPED };
  return /^(command|expression|var|function)$/.test(completion) ? argumentContext(editor, base) : { ...base, start: 0 };
}

function startRound(line: LineSession): CompletionCycle | undefined {
  const context = contextOf(line);
  return context && new CompletionCycle(line, context, matchesFor(line.editor, context, line.text));
}

function endRound(line: LineSession): void {
  const wild = line.editor.state.get(Wild);
  if (wild.round?.line !== line) return;
  wild.round = line.wildMenu = inputState(line.editor).popupMenu = undefined;
}

function wildMode({ options }: Editor, presses: number): string[] {
  const parts = options.wildmode.split(',');
  return parts[Math.min(presses, parts.length - 1)].split(':');
}

/** One press of 'wildchar' with several matches. */
function advance(round: CompletionCycle): void {
  const { editor } = round.line;
  const mode = wildMode(editor, round.presses++);
  const [lists, isFull] = [mode.includes('list'), mode.includes('full')];
  if (mode.includes('longest')) round.putCommonStart();
  if (!round.isShown && (lists || (isFull && editor.options.wildmenu))) {
    round.isShown = true;
    (lists ? listMatches : showWildMenu)(round);
  }
  // Vim 9.2's first press of "list:full" only lists.
  if (mode.includes('longest') || (lists && round.presses === 1)) return;
  if (isFull || (!lists && round.presses === 1)) round.select(round.selected + 1);
}

/** After a "longest" that adds nothing, the next part of 'wildmode' acts at once if it shows the matches. */
function skipMode(round: CompletionCycle): void {
  const { editor } = round.line;
  const mode = wildMode(editor, round.presses);
  if (mode.includes('list') || (mode.includes('full') && editor.options.wildmenu)) advance(round);
  else round.presses++;
}

/** False where nothing can be completed, so that the key is inserted. */
function complete(line: LineSession, isBackward: boolean): boolean {
  const { editor, cursor } = line;
  const wild = editor.state.get(Wild);
  const round = wild.round ?? startRound(line);
  if (!round || (round.matches.length === 0 && round.context.kind === 'mapping')) return false;
  if (round.matches.length === 0) editor.errors.beep();
  else if (round.matches.length === 1) round.select(0);
  else if (isBackward) {
    if (!wild.round && editor.options.wildmenu) showWildMenu(round);
    round.isShown ||= editor.options.wildmenu;
    round.select(round.selected - 1);
  } else {
    advance(round);
    if (!wild.round && wildMode(editor, 0).join() === 'longest' && line.cursor === cursor) skipMode(round);
  }
  if (round.matches.length > 1) wild.round = round;
  return true;
}

function folderAbove(path: Bytes): Bytes {
  const folder = withoutEndSlash(path).replace(/[^/]*$/, '');
  return folder === '' || folder.endsWith('../') ? `${folder}../` : folder.replace(/[^/]+\/$/, '');
}

/** From a file above the working folder, the way down leads back towards it. */
const folderBelow = (path: Bytes): Bytes =>
  path.endsWith('/') ? path : path.slice('../'.length).replace(/[^/]*$/, '');

/** Down goes into the chosen folder or menu, and Up to the parent. */
function changeFolder(round: CompletionCycle, isDown: boolean): void {
  const { line, context } = round;
  const path = line.before.slice(context.start);
  if (context.kind === 'menu') round.put(isDown ? path : path.replace(/(?:(?:\\.|[^.])*\.)?(?:\\.|[^.])+\.?$/, ''));
  else round.put(isDown ? folderBelow(path) : folderAbove(path));
  endRound(line);
  complete(line, false);
}

/** A page stops at the first or last match; from there it goes to the typed text, and then round. */
function pageTarget({ line, matches, selected }: CompletionCycle, direction: number): number {
  const height = inputState(line.editor).popupMenu?.place?.height ?? 1;
  const last = matches.length - 1;
  if (selected < 0 || selected === (direction < 0 ? 0 : last)) return selected + direction;
  return clamp(selected + direction * (height > 3 ? height - 2 : height), 0, last);
}

/** The keys that have a meaning of their own while there are matches. */
function steer(round: CompletionCycle, key: Key): boolean {
  const { line, selected } = round;
  const isPopup = inputState(line.editor).popupMenu !== undefined;
  const [back, on, up, down] = isPopup
    ? ['<Up>', '<Down>', '<Left>', '<Right>']
    : ['<Left>', '<Right>', '<Up>', '<Down>'];
  const hasMenu = isPopup || line.wildMenu !== undefined;
  const isOfMenus = round.context.kind === 'menu';
  const browses = (round.isOfPaths || isOfMenus) && line.editor.options.wildmenu;
  const leadsDown = line.before.endsWith(isOfMenus ? '.' : '/') || line.text.startsWith('../', round.context.start);
  if (key === ctrl('N') || (hasMenu && isOneOf(key, on))) round.select(selected + 1);
  else if (isOneOf(key, hasMenu ? `<C-p> <S-Tab> ${back}` : '<C-p> <S-Tab>')) round.select(selected - 1);
  else if (browses && isOneOf(key, up)) changeFolder(round, false);
  else if (browses && leadsDown && isOneOf(key, down)) changeFolder(round, true);
  else if (isPopup && isOneOf(key, '<PageDown> <PageUp>')) {
    round.select(pageTarget(round, isOneOf(key, '<PageUp>') ? -1 : 1));
  } else if (isPopup && isOneOf(key, '<C-e> <C-y>')) {
    if (key === ctrl('E')) round.select(-1);
    endRound(line);
  } else return false;
  return true;
}

function intercept(line: LineSession, key: Key): boolean {
  const { editor, queue } = line;
  const { wildchar, wildcharm } = editor.options;
  const isWild =
    (queue.wasTyped && key === keyFromNumber(wildchar)) || (wildcharm !== 0 && key === keyFromNumber(wildcharm));
  const wild = editor.state.get(Wild);
  const { round, followsEscape } = wild;
  wild.followsEscape = key === ESC && !followsEscape;
  if (isWild && key !== CR && !(key === ESC && followsEscape)) return complete(line, false) || key === ESC;
  if (round?.line === line && steer(round, key)) return true;
  if (round && key === ctrl('A')) round.select(-1);
  endRound(line);
  return key === SHIFT_TAB && queue.wasTyped && complete(line, true);
}

/** For a key that uses the matches once; it is inserted where nothing can be completed. */
const withMatches =
  (use: (round: CompletionCycle) => void, needsAny = true) =>
  (line: LineSession, key: Key): void => {
    const round = startRound(line);
    if (!round) line.insert(key);
    else if (round.matches.length === 0 && needsAny) line.editor.errors.beep();
    else use(round);
  };

export function installWild(editor: Editor): void {
  const hooks = editor.state.get(LineHooks);
  hooks.interceptors.push(intercept);
  hooks.onFinish.listen(endRound);
  addLineKeys(editor, [
    { keys: '<C-d>', help: 'list the matches of the word before the cursor', run: withMatches(listMatches, false) },
    {
      keys: '<C-a>',
      help: 'insert all matches of the word before the cursor',
      run: withMatches((round) => round.put(round.matches.map((match) => round.escaped(match)).join(' '))),
    },
    {
      keys: '<C-l>',
      help: "complete as far as all matches agree; with 'incsearch', add the next char of the match",
      run: withMatches((round) => round.putCommonStart()),
    },
  ]);
}

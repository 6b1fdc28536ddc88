// Signs: marks in a column of their own, for debuggers, linters and version control.
import { addCompletion } from '../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { LayoutProviders, type SignLook } from '../../layout/providers.ts';
import type { Window } from '../../editor/window.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addHighlighter } from '../../screen/decorations.ts';
import type { Bytes } from '../../base/bytes.ts';
import { SIGN_ACTIONS, SIGN_COMMAND } from './command.ts';
import { describeSigns, SIGN_FUNCTIONS } from './functions.ts';
import { PlacedSigns, type Sign, signsOf } from './placed.ts';
import { Signs } from './signs.ts';
import { SIGN_ATTRIBUTES } from './types.ts';
import type { SignService } from '../../editor/services.ts';

export { Signs };

/** A popup shows only the signs of groups whose names say so, and no other window shows those. */
const showsIn = (window: Window, { group, type }: Sign): boolean =>
  !type.isDeleted && group.startsWith('PopUp') === (window.kind === 'popup');

/** Those with the highest priority in a line, which share the work. */
function shownSigns(window: Window, line: number): Sign[] {
  const signs =
    window.buffer.state
      .peek(PlacedSigns)
      ?.inLine(line)
      .filter((sign) => showsIn(window, sign)) ?? [];
  return signs.filter(({ priority }) => priority === signs[0].priority);
}

function signAt(window: Window, line: number): SignLook | undefined {
  const types = shownSigns(window, line).map(({ type }) => type);
  if (types.length === 0) return undefined;
  const { text = '', texthl, culhl } = types.find((type) => type.text) ?? {};
  const isCursorLine = window.options.cursorline && line === window.cursor.line;
  return { text, group: (isCursorLine && culhl) || texthl, numberGroup: types.find(({ numhl }) => numhl)?.numhl };
}

const hasSigns = (window: Window): boolean =>
  window.buffer.state.peek(PlacedSigns)?.some((sign) => sign.type.text !== undefined && showsIn(window, sign)) ?? false;

/** Nothing is spent on signs until the first one is placed. */
function startShowing(editor: Editor): void {
  editor.state.get(LayoutProviders).signs.add({ hasSigns, signAt });
  addHighlighter(editor, {
    layer: 'line',
    paint(window, line, painter) {
      const group = shownSigns(window, line).find(({ type }) => type.linehl)?.type.linehl;
      if (group) painter.highlightLine(group);
    },
  });
  editor.onMove.listen((buffer, mover) => buffer.state.peek(PlacedSigns)?.follow(mover));
  editor.state.get(Workspace).onDelete.listen((buffer) => buffer.state.drop(PlacedSigns));
}

function completeSign(editor: Editor, arg: Bytes): Bytes[] {
  const [action, ...words] = arg.split(/[ \t]+/);
  if (words.length === 0) return Object.keys(SIGN_ACTIONS);
  if (action === 'define')
    return words.length > 1 ? SIGN_ATTRIBUTES.map((key) => `${key}=`) : [...editor.state.get(Signs).types.keys()];
  if (/group=\S*$/.test(arg))
    return [...editor.buffers.values()].flatMap((buffer) =>
      signsOf(buffer)
        .find({ group: '*' })
        .map(({ group }) => group)
        .filter(Boolean),
    );
  if (/name=\S*$/.test(arg) || action === 'list' || action === 'undefine')
    return [...editor.state.get(Signs).types.keys()];
  const placing = action === 'place' && words.length > 1 ? ['line=', 'name=', 'priority='] : [];
  return ['buffer=', 'file=', 'group=', ...placing];
}

export const signService: SignService = {
  describe: ({ state }) => {
    const placed = state.peek(PlacedSigns);
    return placed?.some() ? describeSigns(placed.find({ group: '*' })) : undefined;
  },
};

export function installSigns(editor: Editor): void {
  const stop = editor.state.get(Signs).onPlace.listen(() => {
    stop();
    startShowing(editor);
  });
  addCommands(editor, [SIGN_COMMAND]);
  addFunctions(editor, SIGN_FUNCTIONS);
  addFeatures(editor, 'signs');
  addCompletion(editor, 'sign', (_, arg) => completeSign(editor, arg));
}

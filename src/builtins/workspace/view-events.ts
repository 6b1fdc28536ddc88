// WinScrolled and WinResized.
import { Autocommands, fire, hasAutocommands, type EventSubject } from '../../editor/events/autocommands.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { isInserting } from '../../editor/mode.ts';
import type { Window } from '../../editor/window.ts';
import { withLayoutLocked } from '../../workspace/close.ts';
import { Decorations } from '../../screen/decorations.ts';
import { revealCursor } from '../../screen/scroll.ts';
import { dictOf } from '../../vimscript/dict.ts';
import { listOf } from '../../vimscript/values.ts';

const MEASURES = {
  width: 'width',
  height: 'height',
  topline: 'topLine',
  topfill: 'topFill',
  leftcol: 'leftColumn',
  skipcol: 'skipColumns',
} as const;

type Measures = Record<string, number>;

const measuring = (measure: (name: string, field: (typeof MEASURES)[keyof typeof MEASURES]) => number): Measures =>
  Object.fromEntries(Object.entries(MEASURES).map(([name, field]) => [name, measure(name, field)]));

/** The view of a window when the events last looked. */
class SeenView {
  measures: Measures = {};
}

/** How much the view has changed since the last call. */
function takeChange(window: Window): Measures {
  const seen = window.state.get(SeenView);
  const change = measuring((name, field) => window[field] - (seen.measures[name] ?? 0));
  seen.measures = measuring((_, field) => window[field]);
  return change;
}

function announce(
  event: 'WinScrolled' | 'WinResized',
  { editor, buffer, id }: Window,
  details: EventSubject['details'],
): void {
  withLayoutLocked(editor, () => fire(editor, event, { buffer, match: String(id), details }));
}

function reportChanges(editor: Editor): void {
  if (!hasAutocommands(editor, 'WinScrolled') && !hasAutocommands(editor, 'WinResized')) return;
  revealCursor(editor.window);
  const all = editor.tab.windows.map((window) => ({ window, change: takeChange(window) }));
  const changed = all.filter(({ change }) => Object.values(change).some((amount) => amount !== 0));
  const resized = changed.filter(({ change }) => change.width !== 0 || change.height !== 0).map(({ window }) => window);
  if (resized.length > 0) announce('WinResized', resized[0], { windows: listOf(resized.map(({ id }) => id)) });
  if (changed.length === 0) return;
  const total = measuring((name) => changed.reduce((sum, { change }) => sum + Math.abs(change[name]), 0));
  const byId = Object.fromEntries(changed.map(({ window, change }) => [window.id, dictOf(change)]));
  announce('WinScrolled', changed[0].window, { ...byId, all: dictOf(total) });
}

export function installViewEvents(editor: Editor): void {
  editor.state.get(Autocommands).onAdd.listen((event) => {
    if (event === 'WinScrolled' || event === 'WinResized') editor.allWindows.forEach(takeChange);
  });
  inputState(editor).onRest.listen(() => reportChanges(editor));
  editor.state.get(Decorations).onRedraw.listen(() => isInserting(editor.mode) && reportChanges(editor));
}

// The mode as scripts see it: `mode()` and ModeChanged.
import type { Bytes } from '../base/bytes.ts';
import { Autocommands, fire, hasAutocommands } from '../editor/events/autocommands.ts';
import type { Editor } from '../editor/editor.ts';
import { Indicators } from '../editor/input/indicators.ts';
import { inputState } from '../editor/input/input-state.ts';
import { ModeDetails, SHAPE_KEYS } from '../editor/mode.ts';

const SELECT_NAMES = { char: 's', line: 'S', block: '\x13' } as const;
const INSERT_NAMES = { insert: 'i', replace: 'R', virtualReplace: 'Rv' } as const;
const RESUMING_NAMES = { insert: 'niI', replace: 'niR', virtualReplace: 'niV' } as const;

/** What `mode(1)` gives. */
export function modeName(editor: Editor): Bytes {
  const { mode, selection } = editor;
  const { exMode, resumeMode, completion } = inputState(editor);
  const { forcedShape, selectResumesIn } = editor.state.get(ModeDetails);
  const { prompt } = editor.state.get(Indicators);
  if (selection?.isSelect) return SELECT_NAMES[selection.shape];
  if (selection && mode !== 'cmdline') return SHAPE_KEYS[selection.shape] + (selectResumesIn > 0 ? 's' : '');
  if (prompt) return prompt;
  if (mode === 'terminal') return 't';
  if (mode === 'insert' || mode === 'replace' || mode === 'virtualReplace') {
    return INSERT_NAMES[mode] + (completion ? (completion.isChoosing ? 'x' : 'c') : '');
  }
  if (exMode) return exMode === 'vim' ? 'cv' : 'ce';
  if (mode === 'cmdline') return 'c';
  if (mode === 'operator') return `no${forcedShape ? SHAPE_KEYS[forcedShape] : ''}`;
  if (resumeMode) return RESUMING_NAMES[resumeMode];
  if (editor.buffer.job?.takesKeys) return 't';
  return editor.buffer.options.buftype === 'terminal' ? 'nt' : 'n';
}

class AnnouncedMode {
  name: Bytes = 'n';
  /** ModeChanged has had an autocommand. Every command asks several times, and this is quicker than looking. */
  isWatched = false;
}

export function watchForModeChanged({ state }: Editor): void {
  state.get(Autocommands).onAdd.listen((event) => (state.get(AnnouncedMode).isWatched ||= event === 'ModeChanged'));
}

function announce(editor: Editor, announced: AnnouncedMode): void {
  const old = announced.name;
  const name = modeName(editor);
  if (name === old) return;
  announced.name = name;
  fire(editor, 'ModeChanged', { match: `${old}:${name}`, details: { old_mode: old, new_mode: name } });
}

/** Triggers ModeChanged when the mode is another than at the last call. */
export function noticeModeChange(editor: Editor): void {
  const announced = editor.state.get(AnnouncedMode);
  if (announced.isWatched && hasAutocommands(editor, 'ModeChanged')) announce(editor, announced);
}

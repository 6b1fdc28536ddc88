// CTRL-^, which switches the mappings of `:lmap` on and off.
import type { Editor } from '../editor/editor.ts';
import type { CommandLineKind } from '../editor/input/input-state.ts';
import { mappingTables, MODE_BITS } from './mappings.ts';

type SwitchName = 'iminsert' | 'imsearch';

/** The option that keeps the state for a kind of command line. The other kinds always start with the mappings off. */
export function switchFor({ buffer }: Editor, kind: CommandLineKind): SwitchName | undefined {
  if (kind !== '/' && kind !== '?' && kind !== '@') return undefined;
  return buffer.options.imsearch === -1 ? 'iminsert' : 'imsearch';
}

/** Gives the new state, which is the old one when there are no such mappings. */
export function flipSwitch(editor: Editor, name: SwitchName | undefined, isOn: boolean): boolean {
  const hasAny = mappingTables(editor).some((table) => table.some(false, ({ modes }) => (modes & MODE_BITS.l) !== 0));
  if (!hasAny) return isOn;
  if (name) editor.options[name] = editor.buffer.options[name] = Number(!isOn);
  return !isOn;
}

// The autocommand events of setting an option: FileType, Syntax and OptionSet.
import { Autocommands, fire, hasAutocommands } from '../../editor/events/autocommands.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { findOption } from '../../editor/options/catalog.ts';
import type { OptionValue } from '../../editor/options/row.ts';
import { OptionEvents } from '../../editor/options/set.ts';
import type { OptionChange } from '../../editor/options/watch.ts';
import { FROM_MODELINE } from '../../editor/scripts.ts';

/** The buffers whose FileType or Syntax event is under way. */
class Announcing {
  readonly filetype = new Set<TextBuffer>();
  readonly syntax = new Set<TextBuffer>();
}

/** A handler that sets the same value again does not start the event anew. */
function announceLanguage(editor: Editor, { name, old, value, buffer, scope }: OptionChange): void {
  if ((name !== 'filetype' && name !== 'syntax') || scope === 'global') return;
  const busy = editor.state.get(Announcing)[name];
  const wasBusy = busy.has(buffer);
  const events = editor.state.get(Autocommands);
  if (name === 'filetype' && events.depth > 0) events.didFileType = true;
  busy.add(buffer);
  try {
    fire(editor, name === 'filetype' ? 'FileType' : 'Syntax', {
      buffer,
      match: String(value),
      file: buffer.name,
      force: value !== old || !wasBusy,
    });
  } finally {
    if (!wasBusy) busy.delete(buffer);
  }
}

type Before = { readonly local: OptionValue; readonly global: OptionValue };

/** The values of `v:option_new` and its kin, by the ends of their names. */
function factsOf({ name, old, value, scope }: OptionChange, before: Before): Record<string, OptionValue> {
  const isGlobalLocalText = typeof value === 'string' && findOption(name)?.traits.globalLocal;
  // With no local value, such an option counts as having its global one.
  const local = isGlobalLocalText && before.local === '' ? before.global : before.local;
  const isSetGlobally = scope === 'global' || (scope === 'both' && isGlobalLocalText);
  return {
    new: value,
    old: isSetGlobally ? before.global : scope === 'local' ? local : old,
    oldlocal: { both: old, local, global: '' }[scope],
    oldglobal: scope === 'local' ? '' : before.global,
    type: scope === 'local' ? 'local' : 'global',
    command: scope === 'both' ? 'set' : `set${scope}`,
  };
}

function announceOption(editor: Editor, change: OptionChange, before: Before): void {
  const { vimVariables } = editor;
  const isQuiet = editor.isStarting || change.name === 'key' || vimVariables.get('option_type');
  if (isQuiet || !hasAutocommands(editor, 'OptionSet')) return;
  const command = editor.origin.scriptId === FROM_MODELINE.scriptId && { command: 'modeline' };
  const facts = Object.entries({ ...factsOf(change, before), ...command });
  for (const [fact, known] of facts)
    vimVariables.set(`option_${fact}`, String(typeof known === 'boolean' ? Number(known) : known));
  try {
    fire(editor, 'OptionSet', { match: change.name });
  } finally {
    for (const [fact] of facts) vimVariables.set(`option_${fact}`, '');
  }
}

export function announceOptions(editor: Editor): void {
  editor.state.get(OptionEvents).onSet.listen((change, before) => {
    announceLanguage(editor, change);
    announceOption(editor, change, before);
  });
}

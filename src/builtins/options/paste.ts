// 'paste' switches off the options that change typed text, and brings them back afterwards.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import type { OptionValue } from '../../editor/options/row.ts';
import { watchOptions } from '../../editor/options/watch.ts';

type Values = Record<string, OptionValue>;

const OFF: Readonly<Values> = {
  autoindent: false,
  expandtab: false,
  softtabstop: 0,
  textwidth: 0,
  varsofttabstop: '',
  wrapmargin: 0,
  ruler: false,
  showmatch: false,
  smarttab: false,
};

/** The values of `options` that 'paste' switches off. */
const affectedIn = (options: Values): Values =>
  Object.fromEntries(Object.keys(OFF).flatMap((name) => (name in options ? [[name, options[name]]] : [])));

class BeforePaste {
  values: Values | undefined = undefined;
}

function switchOff({ options, state }: Editor | TextBuffer): void {
  const affected = affectedIn(options);
  state.get(BeforePaste).values ??= affected;
  for (const name of Object.keys(affected)) Object.assign(options, { [name]: OFF[name] });
}

/** A buffer that was made meanwhile gets the values that it would have had without 'paste'. */
function bringBack(editor: Editor): void {
  const global = editor.state.get(BeforePaste).values;
  if (!global) return;
  for (const { options, state } of [editor, ...editor.buffers.values()]) {
    const before = state.get(BeforePaste).values ?? global;
    for (const name of Object.keys(affectedIn(options))) Object.assign(options, { [name]: before[name] });
    state.drop(BeforePaste);
  }
}

export function installPaste(editor: Editor): void {
  watchOptions(editor, ['paste'], ({ value }) => {
    if (value) [editor, ...editor.buffers.values()].forEach(switchOff);
    else bringBack(editor);
  });
}

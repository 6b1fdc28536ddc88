// 'paste' switches off the options that change typed text, and brings them back afterwards.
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

export function installPaste(editor: Editor): void {
  const saved = new Map<Values, Values>();
  watchOptions(editor, ['paste'], ({ value }) => {
    if (!value) {
      for (const [options, before] of saved) Object.assign(options, before);
      return saved.clear();
    }
    const holders: Values[] = [editor.options, ...Array.from(editor.buffers.values(), (buffer) => buffer.options)];
    for (const options of holders) {
      const names = Object.keys(OFF).filter((name) => name in options);
      if (!saved.has(options)) saved.set(options, Object.fromEntries(names.map((name) => [name, options[name]])));
      for (const name of names) options[name] = OFF[name];
    }
  });
}

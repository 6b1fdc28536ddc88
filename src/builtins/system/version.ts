import type { Editor } from '../../editor/editor.ts';
import type { Host } from '../../platform/host.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { Command } from '../../interpreter/command.ts';

export function versionLines(host: Host): Bytes[] {
  const { version } = host.library<{ version: string }>('./package.json');
  return [`tvim ${version}, which behaves like Vim 9.0`, `Runtime files: ${host.runtimeFolder}`];
}

function featureRows({ features, options }: Editor): Bytes[] {
  const names = [...features].sort().map((name) => `+${name}`);
  const width = Math.max(...names.map((name) => name.length)) + 1;
  const rowCount = Math.ceil(names.length / Math.max(1, Math.floor(options.columns / width)));
  const row = (index: number): Bytes =>
    names
      .filter((_, at) => at % rowCount === index)
      .map((name) => name.padEnd(width))
      .join('');
  return Array.from({ length: rowCount }, (_, index) => row(index).trimEnd());
}

export const VERSION_COMMANDS: readonly Command[] = [
  {
    name: 've[rsion]',
    help: 'Show the version and the features.',
    arg: 'optional',
    // An old vimrc holds `version 6.0`, which does nothing.
    run({ arg }, editor) {
      if (arg !== '') return;
      for (const line of [...versionLines(editor.host), 'Features:', ...featureRows(editor)])
        editor.messages.line(line);
    },
  },
];

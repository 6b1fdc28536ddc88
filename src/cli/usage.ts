// `--help`, `--version` and usage errors. Only these load yargs, which costs more than a whole start.
import type { Argv } from 'yargs';
import type { Host } from '../platform/host.ts';
import { versionLines } from '../builtins/system/version.ts';
import { toBytes, toUnicode } from '../base/bytes.ts';
import { FLAGS, type Invocation } from '../api/arguments.ts';

const SYNOPSIS = `tvim [options] [file ...]    edit files
tvim [options] -             edit standard input
tvim -es [options] [file]    run Ex commands from -c and standard input`;

function describeFlags(host: Host): Argv {
  const yargs = host.library<(args: string[]) => Argv>('yargs/yargs')([]);
  const parser = yargs.scriptName('tvim').usage(SYNOPSIS).locale('en').wrap(100).strict().showHelpOnFail(false);
  parser.parserConfiguration({ 'boolean-negation': false, 'camel-case-expansion': false, 'dot-notation': false });
  for (const { usage, help } of FLAGS) {
    const [, name, argument] = /^-+([\w-]+) ?(.*)/.exec(usage) ?? [];
    parser.option(name, { describe: argument ? `${argument}: ${help}` : help });
  }
  return parser.alias('help', 'h').version(toUnicode(versionLines(host).join('\n')));
}

/** Answers a command line that starts no editor, and gives the exit status. */
export function explainUsage(host: Host, { others, problem }: Invocation): number {
  let complaint = others.length > 0 ? undefined : problem;
  if (complaint === undefined) {
    describeFlags(host).parse(others.map(toUnicode), {}, (error, _argv, output) => {
      if (error || !output) complaint = error ? toBytes(error.message) : `Unknown option argument: "${others[0]}"`;
      else host.writeOutput(`${toBytes(output)}\n`);
    });
  }
  if (complaint !== undefined) host.writeError(`tvim: ${complaint}\nMore info with: "tvim --help"\n`);
  return complaint === undefined ? 0 : 1;
}

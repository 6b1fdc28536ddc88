// The lines as the `:substitute` on the command line would leave them.
import { isExpression } from '../../editing/substitute/replacer.ts';
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { inputState } from '../../editor/input/input-state.ts';
import { compileSaved } from '../../editor/last-search.ts';
import { ifValid, patternFor, Patterns } from '../../editor/patterns.ts';
import { lastCommand } from '../../builtins/input/command-parts.ts';
import { parseSubstitute } from '../../builtins/text/substitute-syntax.ts';
import { readDelimited } from '../../pattern/delimited.ts';
import type { Pattern } from '../../pattern/pattern.ts';
import { Subject } from '../../pattern/subject.ts';
import { expandTilde, Template } from '../../pattern/template.ts';
import type { Bytes } from '../../base/bytes.ts';
import type { LineRange } from '../../text/position.ts';
import { clusterLength } from '../../base/utf8.ts';

/** The rest of a longer line is shown as it is. */
const MAX_MATCHES = 1000;

interface PreviewedLine {
  readonly text: Bytes;
  /** Where the replacements are. */
  readonly added: readonly (readonly [start: number, end: number])[];
}

/** A line break that would be added shows as `^M`, and one that would go stays. */
export class Preview {
  private readonly lines = new Map<number, PreviewedLine>();

  constructor(
    private readonly buffer: TextBuffer,
    private readonly range: LineRange,
    private readonly pattern: Pattern,
    private readonly template: Template,
    private readonly all: boolean,
  ) {}

  lineAt(line: number): PreviewedLine {
    if (line < this.range.first || line > this.range.last) return { text: this.buffer.line(line), added: [] };
    const previewed = this.lines.get(line) ?? this.substitute(Subject.ofLine(this.buffer, line));
    this.lines.set(line, previewed);
    return previewed;
  }

  private substitute(subject: Subject): PreviewedLine {
    const old = subject.text;
    const added: [number, number][] = [];
    let text = '';
    let copied = 0;
    for (
      let from = 0, match;
      added.length < MAX_MATCHES && (match = this.pattern.find(subject, from)) && match.start <= old.length;
    ) {
      if (added.length > 0 && match.end === copied) from += clusterLength(old, from);
      else {
        const start = (text += old.slice(copied, match.start)).length;
        text += this.template.expand(match.groups).replaceAll('\n', '\r');
        added.push([start, text.length]);
        from = copied = match.end;
      }
      if (!this.all || from >= old.length) break;
    }
    return { text: text + old.slice(copied), added };
  }
}

/** Undefined until the pattern is closed, and for an expression, which must not run half typed. */
export function previewOfCommandLine(editor: Editor): Preview | undefined {
  const { commandLine, searchPreview } = inputState(editor);
  const parts = commandLine?.kind === ':' ? lastCommand(editor, commandLine.text) : undefined;
  if (!commandLine || !searchPreview || !parts || !/^(substitute|smagic|snomagic)$/.test(parts.name)) return undefined;
  const magic = parts.name === 'substitute' ? editor.options.magic : parts.name === 'smagic';
  const argument = commandLine.text.slice(parts.argStart);
  const { replacement, flags } = parseSubstitute(argument, true, magic);
  if (
    replacement === undefined ||
    isExpression(replacement) ||
    flags.includes('n') ||
    !readDelimited(argument, 0, magic).isClosed
  )
    return undefined;
  const source = searchPreview.pattern;
  const caseFlag = flags.replace(/[^iI]/g, '').at(-1);
  const pattern = ifValid(() =>
    caseFlag
      ? patternFor(editor, source, { magic, ignoreCase: caseFlag === 'i' })
      : compileSaved(editor, { source, magic, smartCase: true }),
  );
  const template = new Template(
    expandTilde(replacement, editor.state.get(Patterns).replacement ?? '', magic),
    magic,
    'buffer',
  );
  return (
    pattern &&
    new Preview(editor.buffer, searchPreview, pattern, template, flags.includes('g') !== editor.options.gdefault)
  );
}

// `:hardcopy`.
import { addFeatures, type Editor } from '../../editor/editor.ts';
import { succeeds } from '../../platform/file-system.ts';
import { expandArgument } from '../../files/expand.ts';
import { replaceFile } from '../../files/replace-file.ts';
import { temporaryName } from '../../files/temporary.ts';
import { watchOptions } from '../../editor/options/watch.ts';
import { addCommands, type CommandArguments } from '../../interpreter/command.ts';
import { StatusFormatter } from '../../screen/status/format.ts';
import { toBool, toText } from '../../vimscript/convert.ts';
import { type Bytes, trimStart } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';
import type { LineRange } from '../../text/position.ts';
import { codeAt, splitClusters } from '../../base/utf8.ts';
import { clusterWidth, tabWidth, toPrintable } from '../../base/width.ts';
import { type Layout, layoutOf, parseSettings } from './layout.ts';
import { toPostScript } from './postscript.ts';

const NUMBER_WIDTH = 8;

/** One Latin-1 code for each column; `¿` stands for a character that the font lacks. */
function toColumns({ buffer, widthRules }: Editor, text: Bytes): string {
  let columns = '';
  for (const char of splitClusters(text)) {
    const shown = toPrintable(char, widthRules);
    if (char === '\t') columns += ' '.repeat(tabWidth(columns.length, buffer.tabStops));
    else if (shown !== char) columns += shown;
    else
      columns +=
        codeAt(char, 0) < 256 ? String.fromCharCode(codeAt(char, 0)) : '\xbf'.padEnd(clusterWidth(char, 0, widthRules));
  }
  return columns;
}

/** The rows of each page. */
function paginate(editor: Editor, { settings, columns, rows }: Layout, { first, last }: LineRange): string[][] {
  const pages: string[][] = [[]];
  const add = (row: string): unknown =>
    pages[pages.length - 1].length < rows ? pages[pages.length - 1].push(row) : pages.push([row]);
  const gutter = settings.number === 'y' ? NUMBER_WIDTH : 0;
  for (let line = first; line <= last; line++) {
    editor.checkInterrupt();
    const parts = settings.formfeed === 'y' ? editor.buffer.line(line).split('\f') : [editor.buffer.line(line)];
    for (const [index, part] of parts.entries()) {
      if (index > 0) pages.push([]);
      const text = toColumns(editor, part);
      for (let at = 0; at === 0 || (at < text.length && settings.wrap !== 'n'); at += columns - gutter) {
        const label = gutter > 0 && at + index === 0 ? `${line}  ` : '';
        add(label.padStart(gutter) + text.slice(at, at + columns - gutter));
      }
    }
  }
  return pages;
}

function headerOf(editor: Editor, width: number, page: number): string {
  const format = editor.options.printheader.replace(/%%|%[-\d.]*N/g, (item) => (item === '%%' ? item : String(page)));
  const cells = new StatusFormatter(editor.window, ' ', (expression) => toText(editor.evaluate(expression))).format(
    format,
    width,
  );
  return toColumns(editor, cells.map(({ char }) => char).join(''));
}

function sendToPrinter(editor: Editor, path: Bytes, arg: Bytes): void {
  const { vimVariables } = editor;
  vimVariables.set('fname_in', path);
  vimVariables.set('cmdarg', arg);
  try {
    if (toBool(editor.evaluate(editor.options.printexpr))) fail(E.failedToPrintPostscriptFile);
  } finally {
    vimVariables.set('fname_in', '');
    vimVariables.set('cmdarg', '');
  }
}

function hardcopy(call: CommandArguments, editor: Editor): void {
  const { buffer, messages } = editor;
  const file = call.arg[0] === '>' ? expandArgument(editor, trimStart(call.arg.slice(1)), 'one') : undefined;
  if (buffer.isEmpty) return messages.show('No text to be printed');
  if (buffer.options.key !== '' && file === undefined) fail(E.printEncrypted);
  const layout = layoutOf(editor);
  const pages = paginate(editor, layout, call).map((rows, index) => ({
    rows,
    header: headerOf(editor, layout.columns, index + 1),
  }));
  const document = toPostScript(layout, toColumns(editor, buffer.name), pages);
  const path = file ?? temporaryName(editor);
  if (path === '' || !succeeds(() => replaceFile(editor, path, (sink) => sink(document))))
    fail(E.cannotOpenPostscriptOutputFile);
  if (file === undefined) sendToPrinter(editor, path, call.arg);
  messages.show(
    file === undefined ? 'Print job sent.' : `Printed: ${pages.length} page${pages.length === 1 ? '' : 's'}`,
  );
}

export function installPrint(editor: Editor): void {
  addFeatures(editor, 'printer', 'postscript');
  watchOptions(editor, ['printoptions'], ({ value }) => parseSettings(String(value)));
  addCommands(editor, [
    {
      name: 'ha[rdcopy]',
      help: "print lines through 'printexpr', or with `> file` write them as PostScript",
      range: 'all',
      count: true,
      bang: true,
      arg: 'optional',
      run: hardcopy,
    },
  ]);
}

import { addCompletion } from '../../interpreter/completions.ts';
import { addFeatures, addFunctions, type Editor } from '../../editor/editor.ts';
import { FileEvents } from '../../editor/files/disk-state.ts';
import { Highlights } from '../../editor/highlights.ts';
import { Workspace } from '../../editor/workspace/state.ts';
import { addCommands } from '../../interpreter/command.ts';
import { addHighlighter, Decorations } from '../../screen/decorations.ts';
import type { Bytes } from '../../base/bytes.ts';
import { addFoldMethod } from '../folds/index.ts';
import { SUBCOMMANDS, SYNTAX_COMMANDS } from './command.ts';
import { engineOf, Engines } from './engine.ts';
import { definedSyntax, dropBufferSyntax, slotOf, SyntaxSlot } from './owner.ts';
import { SyntaxPainter } from './paint.ts';
import { SYNTAX_FUNCTIONS } from './queries.ts';
import { SYNTIME_COMMAND } from './timing.ts';

export { isSpellChecked } from './queries.ts';

const SECOND_WORDS: Readonly<Record<string, readonly Bytes[]>> = {
  case: ['match', 'ignore'],
  spell: ['toplevel', 'notoplevel', 'default'],
  sync: [
    'ccomment',
    'clear',
    'fromstart',
    'linebreaks=',
    'linecont',
    'lines=',
    'match',
    'maxlines=',
    'minlines=',
    'region',
  ],
};

function completeArgument(editor: Editor, lead: Bytes, arg: Bytes): readonly Bytes[] {
  const [name, ...rest] = arg.split(/[ \t]+/);
  if (rest.length === 0) return Object.keys(SUBCOMMANDS);
  if (Object.hasOwn(SECOND_WORDS, name)) return rest.length === 1 ? SECOND_WORDS[name] : [];
  if (!/^(keyword|match|region|list)$/.test(name)) return [];
  if (lead[0] === '@') return [...slotOf(editor.window).syntax.clusters.values()].map((cluster) => `@${cluster.name}`);
  return editor.state.get(Highlights).groups.flatMap((group) => (group.isCleared ? [] : group.name));
}

export function installSyntax(editor: Editor): void {
  addCommands(editor, [...SYNTAX_COMMANDS, SYNTIME_COMMAND]);
  addFunctions(editor, SYNTAX_FUNCTIONS);
  addFeatures(editor, 'syntax', 'conceal');
  editor.featureTests.set('syntax_items', () => definedSyntax(editor.window) !== undefined);
  addCompletion(editor, 'syntax_command', (lead, arg) => completeArgument(editor, lead, arg));
  addCompletion(editor, 'syntime', () => ['clear', 'off', 'on', 'report']);
  addFoldMethod(editor, 'syntax', {
    countsAtStart: true,
    levelOf: (window, line) => engineOf(window)?.foldLevel(line) ?? 0,
    isSettled: (window, line) => engineOf(window)?.isUnchangedFrom(line) ?? true,
    version: (window) => definedSyntax(window)?.version,
  });
  const painter = new SyntaxPainter(editor);
  addHighlighter(editor, painter);
  editor.state.get(Decorations).onRedraw.listen(() => painter.startRedraw());
  editor.onPoll.listen(() => painter.checkTime());
  editor.onChange.listen((buffer, change) =>
    buffer.state.peek(Engines)?.bySyntax.forEach((engine) => engine.follow(change)),
  );
  const workspace = editor.state.get(Workspace);
  workspace.onUnload.listen((buffer) => editor.state.get(FileEvents).rereading !== buffer && dropBufferSyntax(buffer));
  workspace.onShowBuffer.listen((window) => window.state.drop(SyntaxSlot));
}

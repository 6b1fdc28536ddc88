// `:function` without a definition.
import type { Editor } from '../../editor/editor.ts';
import { patternFor } from '../../editor/patterns.ts';
import { showOrigin } from '../../editor/scripts.ts';
import { inHashOrder } from '../../vimscript/hash-order.ts';
import type { Bytes } from '../../base/bytes.ts';
import { tabWidth } from '../../base/width.ts';
import type { Action } from '../flow.ts';
import type { UserFunction } from './function-table.ts';
import type { NodeOf } from '../../vimscript/statements/tree.ts';
import { Program } from '../program.ts';

const ATTRIBUTE_ORDER = ['abort', 'range', 'dict', 'closure'] as const;

function headerOf({ name, definition: { parameters, defaults, isVariadic, attributes } }: UserFunction): Bytes {
  const required = parameters.length - defaults.length;
  const shown = parameters.map((each, i) => (i < required ? each : `${each} = ${defaults[i - required].source}`));
  const words = ATTRIBUTE_ORDER.filter((word) => attributes[word]).map((word) => ` ${word}`);
  return `function ${name}(${[...shown, ...(isVariadic ? ['...'] : [])].join(', ')})${words.join('')}`;
}

const withoutTabs = (text: Bytes): Bytes =>
  text.split('\t').reduce((done, part) => done + ' '.repeat(tabWidth(done.length, 8)) + part);

export function showFunction(editor: Editor, shown: UserFunction): void {
  const { messages } = editor;
  messages.echo(`   ${headerOf(shown)}`);
  showOrigin(editor, shown.origin);
  for (const { text, origin } of shown.definition.lines) {
    const number = origin ? origin.line - shown.origin.line : 1;
    messages.line(String(number).padEnd(3) + withoutTabs(text));
  }
  messages.line('   endfunction');
}

export function compileFunctionList(node: NodeOf<'listFunctions'>, { scope }: Program): Action {
  const { editor } = scope.interpreter;
  const { byName } = scope.interpreter.functions;
  return () => {
    const pattern =
      node.pattern === undefined
        ? undefined
        : patternFor(editor, node.pattern, { ignoreCase: editor.options.ignorecase });
    for (const name of inHashOrder([...byName.keys()])) {
      const listed = byName.get(name);
      if (!listed || /^\d/.test(name) || pattern?.test(name) === false || editor.modifiers.filter?.(name) === false)
        continue;
      editor.messages.echo(headerOf(listed));
      showOrigin(editor, listed.origin);
    }
  };
}

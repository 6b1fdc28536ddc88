// The types of text properties, and the `prop_type_…()` functions.
import type { TextBuffer } from '../../editor/buffer.ts';
import type { Editor } from '../../editor/editor.ts';
import { type HighlightGroup, Highlights } from '../../editor/highlights.ts';
import { needBufferArg } from '../../builtins/workspace/arguments.ts';
import type { Builtin } from '../../vimscript/builtin.ts';
import { needDict, toBool, toInt, toText } from '../../vimscript/convert.ts';
import { dictOf, VimDict } from '../../vimscript/dict.ts';
import { inHashOrder } from '../../vimscript/hash-order.ts';
import { listOf, type Value } from '../../vimscript/values.ts';
import type { Bytes } from '../../base/bytes.ts';
import { E, fail } from '../../base/errors.ts';

const FLAGS = ['combine', 'override', 'start_incl', 'end_incl'] as const;

export class PropertyType {
  group: HighlightGroup | undefined = undefined;
  priority = 0;
  readonly flags: Record<(typeof FLAGS)[number], boolean> = {
    combine: true,
    override: false,
    start_incl: false,
    end_incl: false,
  };
  isDeleted = false;

  /** `bufferNumber` is 0 for a global type. */
  constructor(
    readonly name: Bytes,
    readonly bufferNumber: number,
  ) {}
}

/** A slot of the editor for the global types, and of a buffer for its own. */
export class PropertyTypes {
  readonly byName = new Map<Bytes, PropertyType>();
}

const typesOf = (owner: Editor | TextBuffer): Map<Bytes, PropertyType> => owner.state.get(PropertyTypes).byName;

export const findType = (buffer: TextBuffer, name: Bytes): PropertyType | undefined =>
  typesOf(buffer).get(name) ?? typesOf(buffer.editor).get(name);

export const needType = (buffer: TextBuffer, name: Value): PropertyType =>
  findType(buffer, toText(name)) ?? fail(E.propertyTypeDoesNotExist(toText(name)));

/** The buffer that "bufnr" names; undefined without one. */
export function bufferIn(editor: Editor, options: Value | undefined): TextBuffer | undefined {
  const number = options === undefined ? 0 : (needDict(options).get('bufnr') ?? 0);
  return number === 0 ? undefined : needBufferArg(editor, number);
}

export const numberIn = (options: VimDict, key: string, fallback: number): number =>
  toInt(options.get(key) ?? fallback);

const needName = (name: Value): Bytes => toText(name) || fail(E.badArgument('""'));

function configure(editor: Editor, type: PropertyType, options: VimDict): void {
  const name = options.get('highlight');
  if (name !== undefined) {
    type.group = editor.state.get(Highlights).find(toText(name)) ?? fail(E.unknownHighlightGroupName(toText(name)));
  }
  type.priority = toInt(options.get('priority') ?? type.priority);
  for (const flag of FLAGS) type.flags[flag] = toBool(options.get(flag) ?? type.flags[flag]);
}

function describe({ group, priority, flags, bufferNumber }: PropertyType): VimDict {
  const shown = FLAGS.filter((flag) => flag !== 'override').map((flag) => [flag, Number(flags[flag])]);
  return dictOf({ highlight: group?.name, priority, ...Object.fromEntries(shown), bufnr: bufferNumber || undefined });
}

export const TYPE_FUNCTIONS: readonly Builtin<Editor>[] = [
  {
    name: 'prop_type_add',
    signature: '(name: string, props: dict): void',
    help: 'define a type of text property',
    run([name, options], editor) {
      const buffer = bufferIn(editor, options);
      const type = new PropertyType(needName(name), buffer?.number ?? 0);
      if (typesOf(buffer ?? editor).has(type.name)) fail(E.propertyTypeAlreadyDefined(type.name));
      typesOf(buffer ?? editor).set(type.name, type);
      configure(editor, type, needDict(options));
    },
  },
  {
    name: 'prop_type_change',
    signature: '(name: string, props: dict): void',
    help: 'change a type of text property',
    run([name, options], editor) {
      const type = typesOf(bufferIn(editor, options) ?? editor).get(needName(name));
      configure(editor, type ?? fail(E.propertyTypeDoesNotExist(toText(name))), needDict(options));
    },
  },
  {
    name: 'prop_type_delete',
    signature: '(name: string, props?: dict): void',
    help: 'delete a type of text property',
    run([name, options], editor) {
      const types = typesOf(bufferIn(editor, options) ?? editor);
      const type = types.get(needName(name));
      if (type) type.isDeleted = types.delete(type.name);
    },
  },
  {
    name: 'prop_type_get',
    signature: '(name: string, props?: dict): dict',
    help: 'the settings of a type of text property',
    onError: () => new VimDict(),
    run([name, options], editor) {
      const type = typesOf(bufferIn(editor, options) ?? editor).get(needName(name));
      return type ? describe(type) : new VimDict();
    },
  },
  {
    name: 'prop_type_list',
    signature: '(props?: dict): list<string>',
    help: 'the names of the types of text property',
    onError: () => listOf([]),
    run: ([options], editor) => listOf(inHashOrder([...typesOf(bufferIn(editor, options) ?? editor).keys()])),
  },
];

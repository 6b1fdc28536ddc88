// What a built-in function takes and gives. A row writes that as one string, so that it costs nothing until it is used:
// `(object: blob|list, item: any, idx?: number): first`.

import { MAX_ARGUMENTS } from './builtin.ts';

const PLAIN_TYPES = ['any', 'void', 'bool', 'number', 'float', 'string', 'blob', 'func', 'job', 'channel'] as const;

/** A type, by its name in Vim9 script. A bare `list` or `dict` holds `any`. */
export type VimType =
  | { readonly kind: (typeof PLAIN_TYPES)[number] }
  | { readonly kind: 'list' | 'dict'; readonly item: VimType }
  | { readonly kind: 'union'; readonly members: readonly VimType[] };

/** `first` is the type of the first argument, and `item` that of its items. */
export type ResultType = VimType | { readonly kind: 'first' | 'item' };

export interface BuiltinParameter {
  readonly name: string;
  readonly type: VimType;
  readonly optional: boolean;
  /** Given together with the optional one before it; written without a `?` of its own. */
  readonly isPaired: boolean;
}

export interface Signature {
  readonly params: readonly BuiltinParameter[];
  /** The last parameter, written `...name`, takes any number of arguments. */
  readonly isVariadic: boolean;
  readonly returns: ResultType;
  /** How few and how many arguments a call may have. */
  readonly min: number;
  readonly max: number;
}

const parsed = new WeakMap<object, Signature>();

export function signatureOf(row: { readonly signature: string }): Signature {
  let known = parsed.get(row);
  if (!known) parsed.set(row, (known = parseSignature(row.signature)));
  return known;
}

/** The arguments as help shows them: `{object}, {item} [, {idx}]`. */
export function argumentsInHelp({ params, isVariadic }: Signature): string {
  let shown = '';
  let closing = '';
  for (const { name, optional, isPaired } of params) {
    const opens = optional && !isPaired;
    if (shown) shown += opens ? ' [, ' : ', ';
    else if (opens) shown = '[';
    shown += `{${name}}`;
    if (opens) closing += ']';
  }
  return shown + (isVariadic ? '...' : '') + closing;
}

function malformed(text: string): never {
  throw new Error(`Malformed in a signature: "${text}"`);
}

function parseSignature(text: string): Signature {
  const [, list, result] = /^\((.*)\): (.+)$/.exec(text) ?? malformed(text);
  const params: BuiltinParameter[] = [];
  let isVariadic = false;
  for (const each of list ? list.split(', ') : []) {
    if (isVariadic) malformed(text);
    const [, dots, name, mark, type] = /^(\.\.\.)?(\w+)(\?)?: (.+)$/.exec(each) ?? malformed(each);
    isVariadic = dots !== undefined;
    const isMarked = isVariadic || mark !== undefined;
    const isPaired = !isMarked && params.at(-1)?.optional === true;
    params.push({ name, type: parseType(type), optional: isMarked || isPaired, isPaired });
  }
  return {
    params,
    isVariadic,
    returns: result === 'first' || result === 'item' ? { kind: result } : parseType(result),
    min: params.filter(({ optional }) => !optional).length,
    max: isVariadic ? MAX_ARGUMENTS : params.length,
  };
}

/** As in Vim9 script, the items of a container have one type: a union stands only outermost. */
function parseType(text: string): VimType {
  if (text.includes('|')) return { kind: 'union', members: text.split('|').map(parseType) };
  const plain = PLAIN_TYPES.find((kind) => kind === text);
  if (plain) return { kind: plain };
  const [, kind, item = 'any'] = /^(list|dict)(?:<(.+)>)?$/.exec(text) ?? malformed(text);
  return { kind: kind === 'list' ? 'list' : 'dict', item: parseType(item) };
}

import { type FuzzyMatch, fuzzyMatcher } from '../../pattern/fuzzy.ts';
import { E, fail } from '../../base/errors.ts';
import { countClusters } from '../../base/utf8.ts';
import type { Builtin, ScriptContext } from '../builtin.ts';
import { needDict, toText } from '../convert.ts';
import { VimDict } from '../dict.ts';
import { Funcref, isNumber, listOf, namesNothing, type Value, VimList } from '../values.ts';
import { emptyList } from './arguments.ts';

/** As in Vim, a longer one matches nothing. */
const MAX_QUERY = 256;

/** How to get the text to match from a Dictionary among the items. */
function textReader(options: VimDict, context: ScriptContext): (item: VimDict) => Value | undefined {
  const key = options.get('key');
  const callback = options.get('text_cb');
  if (key !== undefined) {
    if (typeof key !== 'string' || key === '') fail(E.badArgument(toText(key)));
    return (item) => (item.has(key) ? toText(item.get(key) ?? '') : undefined);
  }
  if (callback === undefined) return () => undefined;
  if (typeof callback !== 'string' && !(callback instanceof Funcref)) fail(E.invalidCallbackArgument);
  if (namesNothing(callback)) fail(E.invalidValueFor('text_cb'));
  return (item) => context.call(callback, [item]);
}

function bestFirst(
  name: string,
  [list, query, given]: Value[],
  context: ScriptContext,
): (FuzzyMatch & { item: Value })[] {
  if (!(list instanceof VimList)) fail(E.argumentMustBeList(name));
  if (typeof query !== 'string') fail(E.badArgument(toText(query)));
  const options = given === undefined ? new VimDict() : needDict(given, 3);
  const textOf = textReader(options, context);
  const matcher = fuzzyMatcher(query, options.has('matchseq'));
  const limit = options.get('limit') ?? 0;
  if (!isNumber(limit)) fail(E.invalidValueFor('limit'));
  const found: (FuzzyMatch & { item: Value; isExact: boolean })[] = [];
  if (countClusters(query) > MAX_QUERY) return found;
  for (const item of list.items) {
    if (limit > 0 && found.length >= limit) break;
    context.checkInterrupt();
    const text = item instanceof VimDict ? textOf(item) : item;
    if (typeof text !== 'string') continue;
    const match = matcher(text);
    if (match) found.push({ item, ...match, isExact: text.startsWith(query, match.positions[0]) });
  }
  return found.sort((a, b) => b.score - a.score || Number(b.isExact) - Number(a.isExact));
}

function withPositions(args: Value[], context: ScriptContext): VimList {
  const found = bestFirst('matchfuzzypos', args, context);
  const columns = [
    found.map(({ item }) => item),
    found.map(({ positions }) => listOf([...positions])),
    found.map(({ score }) => score),
  ];
  return listOf(columns.map(listOf));
}

export const FUZZY_FUNCTIONS: readonly Builtin[] = [
  {
    name: 'matchfuzzy',
    signature: '(list: list, str: string, options?: dict): list',
    help: 'the items that fuzzily match {str}, best first',
    onError: emptyList,
    run: (args, context) => listOf(bestFirst('matchfuzzy', args, context).map(({ item }) => item)),
  },
  {
    name: 'matchfuzzypos',
    signature: '(list: list, str: string, options?: dict): list',
    help: 'like matchfuzzy(), with the matched positions and the scores',
    onError: emptyList,
    run: withPositions,
  },
];

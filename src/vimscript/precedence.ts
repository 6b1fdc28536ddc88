// Turning a row of operands with `+ - . * / %` between them into a tree.
import type { Arithmetic, Expression, Link } from './syntax.ts';

export const isProduct = (operator: Arithmetic): boolean => '*/%'.includes(operator);

function operandOf({ prefixes, base, suffixes }: Link): Expression {
  return prefixes || suffixes.length > 0 ? { kind: 'operand', prefixes, base, suffixes } : base;
}

function byPrecedence(links: readonly Link[]): Expression {
  let next = 0;
  const product = (): Expression => {
    let left = operandOf(links[next++]);
    while (next < links.length && isProduct(links[next].operator)) {
      left = { kind: 'binary', operator: links[next].operator, left, right: operandOf(links[next++]) };
    }
    return left;
  };
  let left = product();
  while (next < links.length) left = { kind: 'binary', operator: links[next].operator, left, right: product() };
  return left;
}

/** Where a dot may be either a key or a concatenation, the row stays as it is until it runs. */
export function treeByPrecedence(links: readonly Link[]): Expression {
  if (links.length === 1 && links[0].suffixes.length === 0) return operandOf(links[0]);
  const hasDot = links.some(({ suffixes }) => suffixes.some(({ kind }) => kind === 'dot'));
  return hasDot ? { kind: 'chain', links } : byPrecedence(links);
}

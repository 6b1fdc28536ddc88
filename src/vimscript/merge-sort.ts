/**
 * The indexes of `count` items in sorted order. It compares the same pairs as Vim's C library does, in the same order
 * and with the earlier item first, so that even a compare function that contradicts itself gives Vim's result.
 */
export function mergeSort(count: number, compare: (earlier: number, later: number) => number): Uint32Array {
  const order = new Uint32Array(count).map((_, index) => index);
  const merged = new Uint32Array(count);
  const sort = (from: number, to: number): void => {
    if (to - from < 2) return;
    const middle = (from + to) >>> 1;
    sort(from, middle);
    sort(middle, to);
    let left = from;
    let right = middle;
    let done = from;
    while (left < middle && right < to)
      merged[done++] = order[compare(order[left], order[right]) > 0 ? right++ : left++];
    while (left < middle) merged[done++] = order[left++];
    for (let at = from; at < done; at++) order[at] = merged[at];
  };
  sort(0, count);
  return order;
}

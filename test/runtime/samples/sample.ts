// A shape and its area.
type Shape =
  | { kind: 'square'; side: number }
  | { kind: 'circle'; radius: number };

export function area(
  shape: Shape,
  scale: number,
): number {
  const plain =
    shape.kind === 'square'
      ? shape.side ** 2
      : shape.radius ** 2 * Math.PI;
  return plain * scale;
}

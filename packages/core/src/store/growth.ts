/**
 * The spare part of a large array takes no memory until it is written, but the arrays that it outgrew do until a full
 * collection. They add up to a third of it this way, where doubling would leave as much again.
 */
const GROWTH = 4;

/** A copy of `array` with room for at least `length` entries. */
export function grownInts(array: Int32Array, length: number): Int32Array {
  const grown = new Int32Array(Math.max(length, GROWTH * array.length));
  grown.set(array);
  return grown;
}

export function grownFloats(array: Float64Array, length: number): Float64Array {
  const grown = new Float64Array(Math.max(length, GROWTH * array.length));
  grown.set(array);
  return grown;
}

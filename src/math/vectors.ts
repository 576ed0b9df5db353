export function addScaled(target: Float64Array, source: Float64Array, factor: number): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * source[at];
}

export function maxAbs(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

export function softThreshold(value: number, amount: number): number {
  return Math.abs(value) > amount ? value - Math.sign(value) * amount : 0;
}

export function concatenate(vectors: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(vectors.reduce((length, vector) => length + vector.length, 0));
  let filled = 0;
  for (const vector of vectors) {
    all.set(vector, filled);
    filled += vector.length;
  }
  return all;
}

export const ones = (length: number): Float64Array => new Float64Array(length).fill(1);

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = a.slice();
  addScaled(result, b, -1);
  return result;
}

/** Views of `count` equal parts. */
export function splitEvenly(flat: Float64Array, count: number): Float64Array[] {
  const length = flat.length / count;
  return Array.from({ length: count }, (_, line) => flat.subarray(line * length, (line + 1) * length));
}

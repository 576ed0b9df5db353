export function addCount<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

export function valueCounts<Value>(values: Iterable<Value>): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) addCount(counts, value, 1);
  return counts;
}

/** The mode. A tie goes to the value that was seen first. */
export function mostFrequent<Value>(values: Iterable<Value>): Value | undefined {
  let best: Value | undefined;
  let max = 0;
  for (const [value, count] of valueCounts(values)) if (count > max) [best, max] = [value, count];
  return best;
}

/** The share that are true, and 0 of none. */
export const hitRate = (hits: readonly boolean[]): number => hits.filter(Boolean).length / (hits.length || 1);

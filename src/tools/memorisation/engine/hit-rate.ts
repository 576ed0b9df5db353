export const hitRate = (flags: readonly boolean[]): number =>
  flags.filter(Boolean).length / (flags.length || 1);

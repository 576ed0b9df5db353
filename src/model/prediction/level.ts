// Apart from the intervals themselves, so that the page can name a level without loading the engine.

export const DEFAULT_LEVEL = 0.9;

export function formatLevel(level: number): string {
  return `${Number((level * 100).toPrecision(6))}%`;
}

/** Browsers that block storage throw on any use of it. What was to be stored then lasts until the page closes. */
export function withStorage<Value>(
  kind: "localStorage" | "sessionStorage",
  use: (storage: Storage) => Value,
): Value | undefined {
  try {
    return use(window[kind]);
  } catch {
    return undefined;
  }
}

import { useState } from "react";

/** The last defined value for this `key`, so that one invalid setting does not empty the screen. */
export function useLastDefined<Value>(value: Value | undefined, key: string): Value | undefined {
  const [last, setLast] = useState({ value, key });
  if (value !== undefined && value !== last.value) setLast({ value, key });
  return value ?? (last.key === key ? last.value : undefined);
}

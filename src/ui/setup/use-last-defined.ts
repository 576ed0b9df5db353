import { useState } from "react";

/** The latest value there has been about a subject, so that one bad setting does not empty the screen. */
export function useLastDefined<Value>(value: Value | undefined, subject: string): Value | undefined {
  const [last, setLast] = useState({ value, subject });
  if (value !== undefined && value !== last.value) setLast({ value, subject });
  return value ?? (last.subject === subject ? last.value : undefined);
}

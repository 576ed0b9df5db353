export const DAY_MS = 86_400_000;
export const MINUTE_MS = 60_000;

/** The day in UTC, as in ISO 8601. */
export const formatDay = (milliseconds: number): string => new Date(milliseconds).toISOString().split("T")[0];

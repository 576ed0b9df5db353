/** The day in UTC, as in ISO 8601. */
export const formatDay = (milliseconds: number): string => new Date(milliseconds).toISOString().split("T")[0];

const pad = (value: number, width = 2) => String(value).padStart(width, "0");

/** A time of day or a duration as a spreadsheet shows it: "09:30:00", "255:10:10", "00:00:01.250". */
export function clockText(milliseconds: number): string {
  const length = Math.abs(milliseconds);
  const seconds = Math.floor(length / 1000);
  const clock = `${pad(Math.floor(seconds / 3600))}:${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
  return `${milliseconds < 0 ? "-" : ""}${clock}${length % 1000 ? `.${pad(length % 1000, 3)}` : ""}`;
}

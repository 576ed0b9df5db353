import type { Listener } from "../automl/events.ts";
import { formatProgress, formatSeconds } from "../format/index.ts";
import { terminalSafe } from "./output.ts";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\u001b[2K";

/** Shows stages and results as they come, and on a terminal a bar with the time left under them. */
export function showProgress(stream: NodeJS.WriteStream): Listener {
  let bar = "";
  const redraw = (line = ""): void => {
    stream.write(stream.isTTY ? `${CLEAR_LINE}${line}${bar}` : line);
  };
  return (event) => {
    if (event.type === "progress") {
      const filled = Math.round(event.share * BAR_WIDTH);
      const left =
        event.secondsLeft === null ? "" : `, about ${formatSeconds(Math.max(1, event.secondsLeft))} left`;
      bar = `${"█".repeat(filled)}${"░".repeat(BAR_WIDTH - filled)} ${formatProgress(event.share)}${left}`;
      redraw();
    }
    if (event.type === "end") bar = "";
    if (event.type === "stage" || event.type === "end") redraw(`${terminalSafe(event.message)}\n`);
    if (event.type === "row") redraw(`  ${terminalSafe(event.message)}\n`);
  };
}

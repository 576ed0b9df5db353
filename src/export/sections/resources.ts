import {
  capitalised,
  counted,
  formatBytes,
  formatCount,
  formatSeconds,
  percent,
} from "../../format/index.ts";
import { aside, facts, type Section, section, table } from "../document/document.ts";
import type { Resources } from "../resources.ts";

export function resourcesSection({ seconds, workers, fits, stages, memory }: Resources): Section {
  const { heldBytes } = memory;
  return section("Time and memory", [
    table(
      ["Stage", "Work", "Time", "Share", "Peak memory"],
      stages.map((stage) => [
        capitalised(stage.stage),
        stage.about,
        formatSeconds(stage.seconds),
        percent(stage.seconds / seconds, 1),
        stage.peakBytes === null ? "" : formatBytes(stage.peakBytes),
      ]),
    ),
    facts([
      [
        "In all",
        `${formatSeconds(seconds)}${workers ? ` on ${counted(workers, "worker")}` : ""}, after the file was read`,
      ],
      ["Fits", `${formatCount(fits.made)} made, ${formatCount(fits.reused)} reused`],
      ["The table", `${formatBytes(heldBytes.table)}, and a copy in each worker`],
      ["Out-of-fold predictions", formatBytes(heldBytes.predictions)],
      ["The model", heldBytes.model !== null && formatBytes(heldBytes.model)],
    ]),
    aside(`Those sizes are counted from the arrays that hold them. ${memory.method}`),
  ]);
}

import type { NumberSummary } from "../../data/profile/distribution.ts";
import { counted, formatNumber } from "../../format/index.ts";
import type { ChartSpec } from "./chart-spec.ts";
import { BUTTON_MARGIN } from "./figure.ts";

/** Dates are milliseconds. */
export function histogramSpec(
  label: string,
  { edges, counts }: NumberSummary["histogram"],
  isDate = false,
): ChartSpec {
  const centres = counts.map((_, at) => (edges[at] + edges[at + 1]) / 2);
  const dateOf = (time: number): string => new Date(time).toISOString();
  const format = isDate ? dateOf : formatNumber;
  const bounds = isDate ? edges.map((time) => new Date(time)) : edges;
  return {
    label,
    height: 260,
    draw: ({ palette }) => ({
      data: [
        {
          type: "bar",
          x: isDate ? centres.map(dateOf) : centres,
          y: counts,
          hovertext: counts.map(
            (count, at) => `${format(edges[at])} to ${format(edges[at + 1])}: ${counted(count, "row")}`,
          ),
          hoverinfo: "text",
          marker: { color: palette.accent },
        },
      ],
      layout: {
        bargap: 0.08,
        margin: { t: 8, r: BUTTON_MARGIN, b: 8, l: 8 },
        yaxis: { title: { text: "Rows" } },
      },
    }),
    data: () => ({
      columns: ["From", "To", "Rows"],
      rows: counts.map((count, at) => [bounds[at], bounds[at + 1], count]),
    }),
  };
}

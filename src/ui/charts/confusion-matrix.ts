import type { Data } from "plotly.js";
import type { ChartSpec } from "./chart-spec.ts";
import { categoryAxis, categoryYAxis, paleColors } from "./figure.ts";

/** `counts` has a row for each actual class, and each cell is shaded by its share of that row. */
export function confusionMatrixSpec(
  label: string,
  classes: readonly string[],
  counts: number[][],
): ChartSpec {
  const shares = counts.map((row) => {
    const total = row.reduce((a, b) => a + b, 0) || 1;
    return row.map((count) => count / total);
  });
  return {
    label,
    height: 240 + classes.length * 32,
    draw: ({ palette, labelLength }) => {
      const { sunken, accent } = paleColors(palette);
      const trace = {
        type: "heatmap",
        z: shares,
        zmin: 0,
        zmax: 1,
        xgap: 3,
        ygap: 3,
        text: counts,
        texttemplate: "%{text:,}",
        textfont: { size: 14, color: palette.text },
        colorscale: [
          [0, sunken],
          [1, accent],
        ],
        showscale: false,
      };
      return {
        // Plotly's types lack per-cell text for heat maps.
        data: [trace as unknown as Data],
        layout: {
          xaxis: { ...categoryAxis(classes, 22), title: { text: "Predicted" } },
          yaxis: { ...categoryYAxis(classes, labelLength), title: { text: "Actual" } },
        },
      };
    },
    data: () => ({
      columns: ["Actual", ...classes.map((name) => `Predicted ${name}`)],
      rows: counts.map((row, at) => [classes[at], ...row]),
    }),
  };
}

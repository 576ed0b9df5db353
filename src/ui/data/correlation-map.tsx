import type { Data } from "plotly.js";
import { useCallback } from "react";
import { counted } from "../../data/input-error.ts";
import type { Correlations } from "../../data/profile/associations.ts";
import { Chart } from "../charts/chart.tsx";
import { type Canvas, type Figure, listAxis, namedAxis, plain } from "../charts/figure.ts";
import { Card } from "../controls/surfaces.tsx";
import { formatCount } from "../wording.ts";

export function CorrelationMap({ correlations, rows }: { correlations: Correlations; rows: number }) {
  const { columns, values, numericColumns } = correlations;
  const draw = useCallback(
    ({ palette, labelLength }: Canvas): Figure => {
      const describe = (r: number | null, i: number, j: number): string =>
        `${plain(columns[i])}<br>${plain(columns[j])}<br>${r === null ? "One of them is constant" : `r = ${r.toFixed(2)}`}`;
      const map = {
        type: "heatmap",
        z: values,
        zmin: -1,
        zmax: 1,
        xgap: 2,
        ygap: 2,
        text: values.map((row, i) => row.map((r, j) => describe(r, i, j))),
        hoverinfo: "text",
        // Figures fit only where cells are wide, which the room for labels also measures.
        texttemplate: columns.length * 3 <= labelLength ? "%{z:.2f}" : "",
        colorscale: [
          [0, palette.contrast],
          [0.5, palette.sunken],
          [1, palette.accent],
        ],
        colorbar: { thickness: 8, outlinewidth: 0, dtick: 0.5 },
      };
      const most = Math.min(labelLength, 22);
      // Plotly's types know no text for each cell of a heat map.
      return {
        data: [map as unknown as Data],
        layout: {
          xaxis: { ...namedAxis(columns, most), tickangle: columns.length * 7 <= labelLength ? "auto" : -60 },
          yaxis: listAxis(columns, most),
        },
      };
    },
    [columns, values],
  );
  if (columns.length < 2) return null;
  const about = [
    "Pearson's r between number columns: blue rise together, orange move apart.",
    columns.length < numericColumns && `The first ${columns.length} of ${formatCount(numericColumns)}.`,
    correlations.rows < rows && `On a sample of ${counted(correlations.rows, "row")}.`,
  ];
  return (
    <Card title="Correlations" about={about.filter(Boolean).join(" ")}>
      <Chart label="Heat map of correlations" height={Math.min(820, 170 + columns.length * 24)} draw={draw} />
    </Card>
  );
}

import type { Correlations } from "../../data/profile/associations.ts";
import { counted, formatCount } from "../../format/index.ts";
import { HeatMap } from "../charts/heat-map.tsx";
import { Card } from "../controls/surfaces.tsx";

export function CorrelationMap({ correlations, rows }: { correlations: Correlations; rows: number }) {
  const { columns, values, numericColumns } = correlations;
  if (columns.length < 2) return null;
  const about = [
    "Pearson's r between number columns: blue rise together, orange move apart.",
    columns.length < numericColumns && `The first ${columns.length} of ${formatCount(numericColumns)}.`,
    correlations.rows < rows && `On a sample of ${counted(correlations.rows, "row")}.`,
  ];
  return (
    <Card title="Correlations" about={about.filter(Boolean).join(" ")}>
      <HeatMap label="Heat map of correlations" names={columns} values={values} />
    </Card>
  );
}

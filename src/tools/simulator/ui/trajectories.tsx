import { memo, useMemo } from "react";
import { counted } from "../../../format/index.ts";
import { type XyAxis, XyPlot, type XySeries } from "../../../ui/charts/xy-plot.tsx";
import { usePages } from "../../../ui/controls/pager.tsx";
import { Card } from "../../../ui/controls/surfaces.tsx";
import type { SimulationPreview } from "../worker-service.ts";

const TIME: XyAxis = { title: "Period" };
const POSITION: XyAxis = { title: "Position", scale: "share" };
const CHARTS_PER_PAGE = 6;

interface Props {
  preview: SimulationPreview;
  archetype: SimulationPreview["archetypes"][number];
}

function ArchetypeChart({ preview: { simulation }, archetype }: Props) {
  const series = useMemo((): XySeries[] => {
    const { samples, curve } = archetype;
    const { count, holdout } = simulation.periods;
    const [x, cutoff] = [curve.map((_, period) => period + 1), count - holdout + 0.5];
    return [
      ...samples.map((y): XySeries => ({ x, y, mark: "faint line" })),
      ...(holdout === 0 ? [] : [{ x: [cutoff, cutoff], y: [0, 1], mark: "guide" as const }]),
      { x, y: curve, mark: "line", describe: (at) => `Period ${at + 1}: ${curve[at].toFixed(2)}` },
    ];
  }, [simulation, archetype]);
  return (
    <div>
      <h3>
        {archetype.name} <span className="hint">{counted(archetype.entities, "entity", "entities")}</span>
      </h3>
      <XyPlot
        label={`Trajectories of ${archetype.name}`}
        x={TIME}
        y={POSITION}
        series={series}
        height={200}
      />
    </div>
  );
}

export const Trajectories = memo(({ preview }: { preview: SimulationPreview }) => {
  const { shown, pager } = usePages(preview.archetypes, CHARTS_PER_PAGE);
  const holdout = preview.simulation.periods.holdout > 0 ? " The holdout begins at the dashed line." : "";
  return (
    <Card
      title="Trajectories"
      about={`Each archetype's curve, and the positions of a few of its entities.${holdout}`}
    >
      <div className="simulator-charts">
        {shown.map((archetype) => (
          <ArchetypeChart key={archetype.name} preview={preview} archetype={archetype} />
        ))}
      </div>
      {pager}
    </Card>
  );
});

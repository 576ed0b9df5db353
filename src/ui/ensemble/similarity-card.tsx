import { useState } from "react";
import type { RunResult } from "../../automl/result.ts";
import { HeatMap } from "../charts/heat-map.tsx";
import { optionsOf, Segmented } from "../controls/choices.tsx";
import { Card } from "../controls/surfaces.tsx";

const MEASURES = optionsOf({ predictions: "Predictions", errors: "Errors", labels: "Classes" });
const DESCRIPTIONS = {
  predictions: "Pearson's r of their out-of-fold predictions.",
  errors: "Pearson's r of their out-of-fold errors.",
  labels: "Cramér's V of the classes that they predict.",
};

export function SimilarityCard({ similarity }: { similarity: NonNullable<RunResult["similarity"]> }) {
  const [chosen, setChosen] = useState<keyof typeof DESCRIPTIONS>("predictions");
  const measure = similarity[chosen] ? chosen : "predictions";
  const values = similarity[measure] ?? [];
  // Good models are highly correlated, so the colour scale starts near the least similar pair.
  const min = Math.min(0.9, Math.floor(10 * Math.min(...values.flat().map((value) => value ?? 1))) / 10);
  return (
    <Card
      title="How alike the models are"
      about={`${DESCRIPTIONS[measure]} Good models that differ gain most from an ensemble.`}
      actions={
        <Segmented
          label="Likeness of"
          value={measure}
          options={MEASURES.filter(([name]) => similarity[name])}
          onChange={setChosen}
        />
      }
    >
      <HeatMap
        label="Heat map of likeness"
        names={similarity.ids}
        values={values}
        symbol={measure === "labels" ? "V" : "r"}
        min={min}
      />
    </Card>
  );
}

import { withArena } from "../../../math/kernels/arena.ts";
import { ResidentMatrix } from "../../../math/matrix.ts";
import { principalAxes } from "../../../math/principal-axes.ts";
import { dot, mean } from "../../../math/statistics.ts";
import { type Feature, toMatrix } from "../feature.ts";
import { defineStep } from "./step.ts";

interface Components {
  center: Float64Array;
  /** Unit vectors, end to end. */
  axes: Float64Array;
}

export const pca = defineStep<Components, number>({
  name: "pca",
  about: "Replaces the features with the few directions along which they vary most.",
  fit(features, target, count) {
    const center = Float64Array.from(features, ({ values }) => mean(values));
    return { center, axes: principalAxes(toMatrix(features, target.values.length), center, count) };
  },
  apply({ center, axes }, features) {
    const rows = features[0].values.length;
    const count = axes.length / center.length;
    const projected = withArena((arena) =>
      new ResidentMatrix(arena, toMatrix(features, rows)).dotRows(axes, count),
    );
    return Array.from({ length: count }, (_, k): Feature => {
      const offset = dot(center, axes.subarray(k * center.length));
      const values = new Float64Array(rows).map((_zero, row) => projected[row * count + k] - offset);
      return { name: `component ${k + 1}`, role: "number", values };
    });
  },
});

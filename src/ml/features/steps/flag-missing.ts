import type { Feature } from "../feature.ts";
import { hasMissingValues } from "./impute.ts";
import { defineStep } from "./step.ts";

export const flagMissing = defineStep<number[]>({
  name: "flagMissing",
  about: "Adds a flag for each feature with gaps, since a gap can itself be informative.",
  fit: (features) => [...features.keys()].filter((at) => hasMissingValues(features[at])),
  apply: (flagged, features) => [
    ...features,
    ...flagged.map((at): Feature => {
      const { name, values } = features[at];
      return {
        name: `${name} is missing`,
        role: "flag",
        values: new Uint8Array(values.length).map((_, row) => Number(Number.isNaN(values[row]))),
      };
    }),
  ],
});

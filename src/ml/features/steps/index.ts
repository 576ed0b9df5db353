import { Registry } from "../../../data/registry.ts";
import { clip } from "./clip.ts";
import { flagMissing } from "./flag-missing.ts";
import { impute } from "./impute.ts";
import { pca } from "./pca.ts";
import { scale } from "./scale.ts";
import { selectBest } from "./select-best.ts";
import type { Step } from "./step.ts";

export const steps = new Registry<Step>("step", [flagMissing, clip, impute, scale, selectBest, pca]);

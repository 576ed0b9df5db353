// Usage: npm run bench -- [name ...]. With no name, runs them all.
import { mkdirSync } from "node:fs";
import { cpus } from "node:os";
import { accuracy, textAccuracy } from "./accuracy.ts";
import { coverage } from "./coverage.ts";
import { diagnosis } from "./diagnosis.ts";
import { features } from "./features.ts";
import { languageModel } from "./language-model.ts";
import { pythonProject } from "./python-project.ts";
import { reliability } from "./reliability.ts";
import { pruning, tpe } from "./search.ts";
import * as asFelt from "./speed/as-felt.ts";
import * as races from "./speed/races.ts";

const BENCHMARKS = new Map(
  Object.entries({
    ...races,
    ...asFelt,
    reliability,
    diagnosis,
    features,
    languageModel,
    "python-project": pythonProject,
    pruning,
    tpe,
    coverage,
    accuracy,
    text: textAccuracy,
  }),
);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS.keys()];
const unknown = chosen.find((name) => !BENCHMARKS.has(name));
if (unknown)
  throw new Error(`There is no benchmark "${unknown}". Choose from: ${[...BENCHMARKS.keys()].join(", ")}.`);

mkdirSync("bench/.work", { recursive: true });
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.versions.node}.`);
for (const name of chosen) await BENCHMARKS.get(name)?.();

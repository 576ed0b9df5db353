// Usage: npm run bench -- [name ...]. With no name, runs them all.
import { mkdirSync } from "node:fs";
import { cpus } from "node:os";
import { languageModel } from "./integration/language-model.ts";
import { pythonProject } from "./integration/python-project.ts";
import { accuracy, textAccuracy } from "./quality/accuracy.ts";
import { coverage } from "./quality/coverage.ts";
import { diagnosis } from "./quality/diagnosis.ts";
import { features } from "./quality/features.ts";
import { noise } from "./quality/noise.ts";
import { reliability } from "./quality/reliability.ts";
import { pruning, tpe } from "./quality/search.ts";
import * as asFelt from "./speed/end-to-end.ts";
import * as nativePeers from "./speed/native-peers.ts";

const BENCHMARKS = new Map(
  Object.entries({
    ...nativePeers,
    ...asFelt,
    reliability,
    diagnosis,
    features,
    "language-model": languageModel,
    "python-project": pythonProject,
    pruning,
    tpe,
    coverage,
    noise,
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

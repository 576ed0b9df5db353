import { Registry } from "../../../data/registry.ts";
import { fullGrid, halving, prunedGrid, randomSearch } from "./non-adaptive.ts";
import type { Sampler } from "./sampler.ts";
import { tpe } from "./tpe.ts";

export const samplers = new Registry<Sampler>("optimizer", [
  prunedGrid,
  fullGrid,
  randomSearch,
  halving,
  tpe,
]);

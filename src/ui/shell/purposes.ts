import type { Screen } from "../store/route.ts";

/** What each screen is for, as the menu of tools and an empty screen say it. */
export const PURPOSES: Record<Exclude<Screen, "start" | "predict">, string> = {
  data: "How your file was read, and what its columns hold",
  setup: "Which rows, columns and models a run will use",
  leaderboard: "How good each model is, and which one won",
  inspect: "What a model relies on, and where it errs",
  diagnosis: "What may be wrong, and what to do",
  tuning: "The parameters that were tried",
  ensemble: "How the best models were combined",
  export: "Reports, Python and ONNX",
  features: "Make new columns for models to read",
  clusters: "Find the themes in a text column",
  memorisation: "Check if a language model can recite your file",
  discovery: "Build a table from texts, images or videos",
  simulator: "Make up a table whose truth is known",
  lessons: "Learn the ideas by trying them",
  experiments: "Open and compare saved runs",
  "language-model": "Connect one for advice, if you like",
};

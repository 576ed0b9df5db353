import { DataScreen } from "../data/data-screen.tsx";
import { LeaderboardScreen } from "../leaderboard/leaderboard-screen.tsx";
import { StartScreen } from "../start/start-screen.tsx";
import type { Screen, ScreenDefinition } from "../store/registry.ts";

/** In the order of the bar and the menu. */
export const CORE_SCREENS: Record<Screen, ScreenDefinition> = {
  start: { label: "Start", component: StartScreen },
  data: {
    label: "Data",
    purpose: "How your file was read, and what its columns hold",
    needsTable: true,
    component: DataScreen,
  },
  setup: {
    label: "Setup",
    purpose: "Which rows, columns and models a run will use",
    needsTable: true,
    load: async () => (await import("../setup/setup-screen.tsx")).SetupScreen,
  },
  leaderboard: {
    label: "Leaderboard",
    purpose: "How good each model is, and which one won",
    needsTable: true,
    component: LeaderboardScreen,
  },
  predict: {
    label: "Predict",
    load: async () => (await import("../predict/predict-screen.tsx")).PredictScreen,
  },
  inspect: {
    label: "Inspect",
    purpose: "What a model relies on, and where it errs",
    group: "After a run",
    needsTable: true,
    load: async () => (await import("../inspect/inspect-screen.tsx")).InspectScreen,
  },
  diagnosis: {
    label: "Diagnosis",
    purpose: "What may be wrong, and what to do",
    group: "After a run",
    needsTable: true,
    load: async () => (await import("../diagnosis/diagnosis-screen.tsx")).DiagnosisScreen,
  },
  tuning: {
    label: "Tuning",
    purpose: "The parameters that were tried",
    group: "After a run",
    needsTable: true,
    load: async () => (await import("../tuning/tuning-screen.tsx")).TuningScreen,
  },
  ensemble: {
    label: "Ensemble",
    purpose: "How the best models were combined",
    group: "After a run",
    needsTable: true,
    load: async () => (await import("../ensemble/ensemble-screen.tsx")).EnsembleScreen,
  },
  export: {
    label: "Export",
    purpose: "Reports, Python and ONNX",
    group: "After a run",
    needsTable: true,
    load: async () => (await import("../export/export-screen.tsx")).ExportScreen,
  },
  features: {
    label: "Features",
    purpose: "Make new columns for models to read",
    group: "For your table",
    needsTable: true,
    load: async () => (await import("../features/features-screen.tsx")).FeaturesScreen,
  },
  experiments: {
    label: "Experiments",
    purpose: "Open and compare saved runs",
    group: "This browser",
    load: async () => (await import("../experiments/experiments-screen.tsx")).ExperimentsScreen,
  },
  "language-model": {
    label: "Language model",
    purpose: "Connect one for advice, if you like",
    group: "This browser",
    load: async () => (await import("../language-model/language-model-screen.tsx")).LanguageModelScreen,
  },
};

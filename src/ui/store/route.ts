import { useApp } from "./app.ts";

export const SCREEN_LABELS = {
  start: "Start",
  data: "Data",
  setup: "Setup",
  leaderboard: "Leaderboard",
  tuning: "Tuning",
  ensemble: "Ensemble",
  inspect: "Inspect",
  diagnosis: "Diagnosis",
  predict: "Predict",
  export: "Export",
  features: "Features",
  clusters: "Text clusters",
  memorisation: "Memorisation",
  discovery: "Discovery",
  simulator: "Simulator",
  lessons: "Lessons",
  experiments: "Experiments",
  "language-model": "Language model",
} as const;
export type Screen = keyof typeof SCREEN_LABELS;
const SCREENS = Object.keys(SCREEN_LABELS) as Screen[];

/** A control that the user has asked to be shown. It stays out of the address, as a column's name is private. */
export interface Wanted {
  setting: string;
  column?: string;
}

export const addressOf = (screen: Screen): string => (screen === "start" ? "#/" : `#/${screen}`);
/** A screen may have addresses below its own, as each lesson has. */
const screenInAddress = (): Screen =>
  SCREENS.find((each) => `${location.hash}/`.startsWith(`${addressOf(each)}/`)) ?? "start";

useApp.setState({ screen: screenInAddress() });
addEventListener("hashchange", () => useApp.setState({ screen: screenInAddress(), wanted: undefined }));

export function navigate(screen: Screen, wanted?: Wanted): void {
  if (screen !== screenInAddress()) history.pushState(null, "", addressOf(screen));
  useApp.setState({ screen, wanted });
}

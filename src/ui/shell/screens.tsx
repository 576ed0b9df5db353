import type { ComponentType } from "react";
import { lazyWithRetry } from "../controls/lazy-with-retry.tsx";
import { Empty, ScreenHeading, Waiting } from "../controls/surfaces.tsx";
import { DataScreen } from "../data/data-screen.tsx";
import { LeaderboardScreen } from "../leaderboard/leaderboard-screen.tsx";
import { StartScreen } from "../start/start-screen.tsx";
import { useApp } from "../store/app.ts";
import { addressOf, SCREEN_LABELS, type Screen } from "../store/route.ts";
import type { Workspace } from "../store/workspace.ts";
import { PURPOSES } from "./purposes.ts";

const WITHOUT_TABLE = {
  start: StartScreen,
  predict: lazyWithRetry(async () => (await import("../predict/predict-screen.tsx")).PredictScreen),
  discovery: lazyWithRetry(
    async () => (await import("../../tools/discovery/ui/discovery-screen.tsx")).DiscoveryScreen,
  ),
  simulator: lazyWithRetry(
    async () => (await import("../../tools/simulator/ui/simulator-screen.tsx")).SimulatorScreen,
  ),
  lessons: lazyWithRetry(
    async () => (await import("../../tools/lessons/ui/lessons-screen.tsx")).LessonsScreen,
  ),
  experiments: lazyWithRetry(
    async () => (await import("../experiments/experiments-screen.tsx")).ExperimentsScreen,
  ),
  "language-model": lazyWithRetry(
    async () => (await import("../language-model/language-model-screen.tsx")).LanguageModelScreen,
  ),
} satisfies Partial<Record<Screen, ComponentType>>;

type FreeScreen = keyof typeof WITHOUT_TABLE;

const WITH_TABLE: Record<Exclude<Screen, FreeScreen>, ComponentType<{ workspace: Workspace }>> = {
  data: DataScreen,
  leaderboard: LeaderboardScreen,
  setup: lazyWithRetry(async () => (await import("../setup/setup-screen.tsx")).SetupScreen),
  tuning: lazyWithRetry(async () => (await import("../tuning/tuning-screen.tsx")).TuningScreen),
  ensemble: lazyWithRetry(async () => (await import("../ensemble/ensemble-screen.tsx")).EnsembleScreen),
  inspect: lazyWithRetry(async () => (await import("../inspect/inspect-screen.tsx")).InspectScreen),
  diagnosis: lazyWithRetry(async () => (await import("../diagnosis/diagnosis-screen.tsx")).DiagnosisScreen),
  export: lazyWithRetry(async () => (await import("../export/export-screen.tsx")).ExportScreen),
  features: lazyWithRetry(async () => (await import("../features/features-screen.tsx")).FeaturesScreen),
  clusters: lazyWithRetry(
    async () => (await import("../../tools/clusters/ui/clusters-screen.tsx")).ClustersScreen,
  ),
  memorisation: lazyWithRetry(
    async () => (await import("../../tools/memorisation/ui/memorisation-screen.tsx")).MemorisationScreen,
  ),
};

const needsNoTable = (screen: Screen): screen is FreeScreen => screen in WITHOUT_TABLE;

export function CurrentScreen({ screen, workspace }: { screen: Screen; workspace?: Workspace }) {
  const isReopening = useApp((state) => state.isRestoring);
  if (needsNoTable(screen)) {
    const Shown = WITHOUT_TABLE[screen];
    return <Shown />;
  }
  const Shown = WITH_TABLE[screen];
  if (workspace) return <Shown workspace={workspace} />;
  if (isReopening) return <Waiting>Opening your last work…</Waiting>;
  return (
    <>
      <ScreenHeading title={SCREEN_LABELS[screen]} about={`${PURPOSES[screen]}.`} />
      <Empty title="No table is open" about="Drop a file anywhere on this page, or pick a sample on Start.">
        <a className="button primary" href={addressOf("start")}>
          Go to Start
        </a>
      </Empty>
    </>
  );
}

import "./shell.css";
import { lazy, Suspense, useEffect, useRef } from "react";
import { Boundary } from "../controls/boundary.tsx";
import { Empty, ScreenHeading, Waiting } from "../controls/surfaces.tsx";
import { DataScreen } from "../data/data-screen.tsx";
import { ConsentDialog } from "../language-model/consent-dialog.tsx";
import { LeaderboardScreen } from "../leaderboard/leaderboard-screen.tsx";
import { StartScreen } from "../start/start-screen.tsx";
import { addressOf, SCREEN_LABELS, type Screen, useRoute } from "../store/route.ts";
import { useSaving } from "../store/saving.ts";
import { useWorkspace, type Workspace } from "../store/table.ts";
import { DropAnywhere } from "./drop-anywhere.tsx";
import { ProblemBanner } from "./problem-banner.tsx";
import { useRevealWanted } from "./reveal-wanted.ts";
import { RunBar } from "./run-bar.tsx";
import { SavingNotice } from "./saving-state.tsx";
import { TopBar } from "./top-bar.tsx";

const SetupScreen = lazy(async () => ({ default: (await import("../setup/setup-screen.tsx")).SetupScreen }));
const TuningScreen = lazy(async () => ({
  default: (await import("../tuning/tuning-screen.tsx")).TuningScreen,
}));
const EnsembleScreen = lazy(async () => ({
  default: (await import("../ensemble/ensemble-screen.tsx")).EnsembleScreen,
}));
const InspectScreen = lazy(async () => ({
  default: (await import("../inspect/inspect-screen.tsx")).InspectScreen,
}));
const DiagnosisScreen = lazy(async () => ({
  default: (await import("../diagnosis/diagnosis-screen.tsx")).DiagnosisScreen,
}));
const PredictScreen = lazy(async () => ({
  default: (await import("../predict/predict-screen.tsx")).PredictScreen,
}));
const ExportScreen = lazy(async () => ({
  default: (await import("../export/export-screen.tsx")).ExportScreen,
}));
const ExperimentsScreen = lazy(async () => ({
  default: (await import("../experiments/experiments-screen.tsx")).ExperimentsScreen,
}));
const LanguageModelScreen = lazy(async () => ({
  default: (await import("../language-model/language-model-screen.tsx")).LanguageModelScreen,
}));

function CurrentScreen({ screen, workspace }: { screen: Screen; workspace?: Workspace }) {
  const isReopening = useSaving((saving) => saving.isReopening);
  if (screen === "start") return <StartScreen />;
  if (screen === "predict") return <PredictScreen />;
  if (screen === "experiments") return <ExperimentsScreen />;
  if (screen === "language-model") return <LanguageModelScreen />;
  if (!workspace && isReopening) return <Waiting>Opening the last experiment…</Waiting>;
  if (!workspace) {
    return (
      <>
        <ScreenHeading title={SCREEN_LABELS[screen]} />
        <Empty title="No table is open" about="Drop a file anywhere on this page, or begin with a sample.">
          <a className="button primary" href={addressOf("start")}>
            See the samples
          </a>
        </Empty>
      </>
    );
  }
  if (screen === "data") return <DataScreen workspace={workspace} />;
  if (screen === "setup") return <SetupScreen workspace={workspace} />;
  if (screen === "inspect") return <InspectScreen workspace={workspace} />;
  if (screen === "diagnosis") return <DiagnosisScreen workspace={workspace} />;
  if (screen === "export") return <ExportScreen workspace={workspace} />;
  if (screen === "ensemble") return <EnsembleScreen />;
  return screen === "tuning" ? <TuningScreen /> : <LeaderboardScreen workspace={workspace} />;
}

export function App() {
  const screen = useRoute((route) => route.screen);
  const workspace = useWorkspace((state) => state.workspace);
  const main = useRef<HTMLElement>(null);
  const shownScreen = useRef(screen);

  useEffect(() => {
    document.title = screen === "start" ? "Tabfit" : `${SCREEN_LABELS[screen]} · Tabfit`;
    if (shownScreen.current === screen) return;
    shownScreen.current = screen;
    scrollTo(0, 0);
    // Focus that went with the last screen would otherwise be lost to keyboard users.
    if (document.activeElement === document.body) main.current?.focus({ preventScroll: true });
  }, [screen]);
  useRevealWanted();

  return (
    <>
      <header className="masthead">
        <TopBar screen={screen} />
        <RunBar workspace={workspace} />
        <SavingNotice />
        <ProblemBanner workspace={workspace} />
      </header>
      <main ref={main} className="page" tabIndex={-1}>
        <Boundary key={screen} what="This screen">
          <Suspense fallback={<Waiting>Loading…</Waiting>}>
            <CurrentScreen screen={screen} workspace={workspace} />
          </Suspense>
        </Boundary>
      </main>
      <DropAnywhere />
      <ConsentDialog />
    </>
  );
}

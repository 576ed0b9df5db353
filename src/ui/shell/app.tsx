import "./shell.css";
import { Suspense, useRef } from "react";
import { ErrorBoundary } from "../controls/error-boundary.tsx";
import { Waiting } from "../controls/surfaces.tsx";
import { ConsentDialog } from "../language-model/consent-dialog.tsx";
import { UpdateNotice } from "../offline/offline-state.tsx";
import { useApp } from "../store/app.ts";
import { useWorkspace } from "../store/workspace.ts";
import { CurrentScreen } from "./current-screen.tsx";
import { DropAnywhere } from "./drop-anywhere.tsx";
import { useFollowRoute } from "./follow-route.ts";
import { ProblemBanner } from "./problem-banner.tsx";
import { RunBar } from "./run-bar.tsx";
import { SavingNotice } from "./saving-state.tsx";
import { TopBar } from "./top-bar.tsx";

export function App() {
  const screen = useApp((state) => state.screen);
  const workspace = useWorkspace((state) => state.workspace);
  const main = useRef<HTMLElement>(null);
  useFollowRoute(main);

  return (
    <>
      <header className="masthead">
        {/* A button, as a link's fragment would be taken for a screen's address. */}
        <button type="button" className="button primary skip-link" onClick={() => main.current?.focus()}>
          Skip to the content
        </button>
        <TopBar screen={screen} />
        <RunBar workspace={workspace} />
        <UpdateNotice />
        <SavingNotice />
        <ProblemBanner workspace={workspace} />
      </header>
      <main ref={main} className="page" tabIndex={-1}>
        <ErrorBoundary key={screen} what="This screen">
          <Suspense fallback={<Waiting>Loading…</Waiting>}>
            <CurrentScreen name={screen} workspace={workspace} />
          </Suspense>
        </ErrorBoundary>
      </main>
      <DropAnywhere />
      <ConsentDialog />
    </>
  );
}

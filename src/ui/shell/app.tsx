import "./shell.css";
import { Suspense, useEffect, useRef } from "react";
import { Boundary } from "../controls/boundary.tsx";
import { Waiting } from "../controls/surfaces.tsx";
import { ConsentDialog } from "../language-model/consent-dialog.tsx";
import { UpdateNotice } from "../offline/offline-state.tsx";
import { SCREEN_LABELS, useRoute } from "../store/route.ts";
import { useWorkspace } from "../store/table.ts";
import { DropAnywhere } from "./drop-anywhere.tsx";
import { ProblemBanner } from "./problem-banner.tsx";
import { useRevealWanted } from "./reveal-wanted.ts";
import { RunBar } from "./run-bar.tsx";
import { SavingNotice } from "./saving-state.tsx";
import { CurrentScreen } from "./screens.tsx";
import { TopBar } from "./top-bar.tsx";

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
        <UpdateNotice />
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

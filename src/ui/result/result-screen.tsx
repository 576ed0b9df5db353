// The frame of every screen that shows a run's result, with the shared empty, running, failed and out-of-date states.

import type { ReactNode } from "react";
import { GoToButton } from "../controls/go-to-button.tsx";
import { Note } from "../controls/notices.tsx";
import { Empty, ScreenHeading } from "../controls/surfaces.tsx";
import { type Screen, screenNamed } from "../store/registry.ts";
import { type EndedRun, setupHasChanged } from "../store/run.ts";
import { useWorkspace } from "../store/workspace.ts";

/** The last run, unless another is under way. */
export const useEndedRun = (): EndedRun | undefined =>
  useWorkspace(({ live, ended }) => (live ? undefined : ended));

function NoResult({ emptyHint }: { emptyHint: string }) {
  const isRunning = useWorkspace(({ live }) => live !== undefined);
  const hasFailed = useWorkspace(({ lastFailed }) => lastFailed);
  if (isRunning) {
    return (
      <Empty icon="play" title="The run is under way" about={emptyHint}>
        <GoToButton screen="leaderboard" />
      </Empty>
    );
  }
  return (
    <Empty
      icon={hasFailed ? "warning" : "play"}
      title={hasFailed ? "The run gave no result" : "Nothing has been trained yet"}
      about={`${hasFailed ? "Mend the setup" : "Check the target in the bar above"} and press Run. ${emptyHint}`}
    >
      <GoToButton screen="setup" />
    </Empty>
  );
}

export function OutOfDateNote({ ended }: { ended: EndedRun }) {
  const isOutOfDate = useWorkspace(({ workspace }) => workspace && setupHasChanged(ended, workspace));
  if (!isOutOfDate) return null;
  return (
    <Note tone="suggestion">The setup has changed since this result. Press Run to bring it up to date.</Note>
  );
}

interface Props {
  screen: Screen;
  about: string;
  /** Says what a run will bring here. */
  emptyHint: string;
  /** A control in the heading that selects what the screen shows. */
  picker?: ReactNode;
  /** Falsy while there is no result to show. */
  children: ReactNode;
}

export function ResultScreen({ screen, about, emptyHint, picker, children }: Props) {
  const ended = useEndedRun();
  return (
    <>
      <ScreenHeading title={screenNamed(screen).label} about={about}>
        {picker}
      </ScreenHeading>
      {ended && <OutOfDateNote ended={ended} />}
      {children || <NoResult emptyHint={emptyHint} />}
    </>
  );
}

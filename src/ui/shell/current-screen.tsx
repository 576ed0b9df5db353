import { createElement } from "react";
import { GoToButton } from "../controls/go-to-button.tsx";
import { lazyComponentOf } from "../controls/lazy-with-retry.tsx";
import { Empty, ScreenHeading, Waiting } from "../controls/surfaces.tsx";
import { useApp } from "../store/app.ts";
import { screenNamed } from "../store/registry.ts";
import type { Workspace } from "../store/workspace.ts";

export function CurrentScreen({ name, workspace }: { name: string; workspace?: Workspace }) {
  const isRestoring = useApp((state) => state.isRestoring);
  const screen = screenNamed(name);
  if (!screen.needsTable)
    return createElement("load" in screen ? lazyComponentOf(screen.load) : screen.component);
  if (workspace)
    return createElement("load" in screen ? lazyComponentOf(screen.load) : screen.component, { workspace });
  if (isRestoring) return <Waiting>Opening your last work…</Waiting>;
  return (
    <>
      <ScreenHeading title={screen.label} about={`${screen.purpose}.`} />
      <Empty title="No table is open" about="Drop a file anywhere on this page, or pick a sample on Start.">
        <GoToButton primary screen="start" />
      </Empty>
    </>
  );
}

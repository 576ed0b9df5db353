import { useDeferredValue, useMemo } from "react";
import { Options } from "../controls/choices.tsx";
import { chooseTarget } from "../store/setup.ts";
import type { Workspace } from "../store/workspace.ts";

/** More options would block the first render of a table, so they are deferred. A rule of thumb. */
const MAX_LISTED_AT_ONCE = 1000;

export function TargetField({ workspace, disabled }: { workspace: Workspace; disabled: boolean }) {
  const { table, config } = workspace;
  const isListed =
    useDeferredValue<number>(table.id, 0) === table.id || table.columns.length <= MAX_LISTED_AT_ONCE;
  const everyColumn = useMemo(
    () => <Options options={table.columns.map(({ name }) => [name, name])} />,
    [table],
  );
  return (
    <div className="inline-field">
      <label htmlFor="run-target">Target</label>
      <select
        id="run-target"
        value={config.target}
        disabled={disabled}
        onChange={({ target }) => chooseTarget(target.value)}
      >
        {isListed ? everyColumn : <Options options={[[config.target, config.target]]} />}
      </select>
    </div>
  );
}

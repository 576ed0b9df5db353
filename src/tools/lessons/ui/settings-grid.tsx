import type { ReactNode } from "react";
import type { Trial } from "../../../ml/search/study.ts";
import { Scroller } from "../../../ui/controls/surfaces.tsx";
import type { GridSearch } from "../engine/tuning.ts";

/** A cell for each setting that the search tries. */
export function SettingsGrid({ search, cell }: { search: GridSearch; cell(trial: Trial): ReactNode }) {
  const { depths, leaves, trials } = search;
  return (
    <Scroller>
      <table className="settings-grid" aria-label="Settings">
        <thead>
          <tr>
            <td />
            {leaves.map((leaf) => (
              <th key={leaf} scope="col">
                Leaf {leaf}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {depths.map((depth) => (
            <tr key={depth}>
              <th scope="row">{depth === null ? "Any depth" : `Depth ${depth}`}</th>
              {leaves.map((leaf) => {
                const trial = trials.find(
                  ({ params }) => params.max_depth === depth && params.min_samples_leaf === leaf,
                );
                return <td key={leaf}>{trial && cell(trial)}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}

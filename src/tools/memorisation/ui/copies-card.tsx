import { useMutation } from "@tanstack/react-query";
import { optionsOf } from "../../../ui/controls/choices.tsx";
import { DownloadButton, withoutExtension } from "../../../ui/controls/download-button.tsx";
import { Icon } from "../../../ui/controls/icon.tsx";
import { Card, Disclosure } from "../../../ui/controls/surfaces.tsx";
import { openFileSource } from "../../../ui/store/opening.ts";
import { reportProblem } from "../../../ui/store/problem.ts";
import { useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import type { CopyKind } from "../engine/copies/index.ts";
import { memorisationService, useMemorisation } from "./store.ts";
import { WordingFields } from "./wording-fields.tsx";

const TITLES: Record<CopyKind, string> = {
  nudged: "Small changes",
  reworded: "Renamed and reworded",
  anonymous: "Standardised and anonymous",
};
const DESCRIPTIONS: Record<CopyKind, string> = {
  nudged:
    "Numbers move a little, dates shift together and IDs are replaced. The target, zeros, categories and text stay, so a table of only those does not change.",
  reworded:
    "The same changes, with other words for the column names and categories. You can choose them below.",
  anonymous:
    "Columns are shuffled and called X1, X2 … Y. Numbers are standardised, categories are coded, and text and IDs are left out.",
};

function CopyActions({ workspace: { table, config }, kind }: { workspace: Workspace; kind: CopyKind }) {
  const fileName = `${withoutExtension(table.file.name)}-${kind}.csv`;
  const { target, task, group, time, seed } = config;
  const options = { target, task, group, time, seed };
  const make = () => memorisationService(table).copy(kind, options, useMemorisation.getState().wording);
  const { mutate, isPending } = useMutation({
    async mutationFn() {
      const { blob, columns, task } = await make();
      if (useWorkspace.getState().workspace?.table.id !== table.id) return;
      const names = new Map(columns.map(({ from, name }) => [from, name]));
      const renamed = (name?: string) => name && names.get(name);
      const all = (list: string[]) => list.flatMap((name) => renamed(name) ?? []);
      await openFileSource({
        file: { name: fileName, blob },
        credit: table.credit,
        config: {
          target: renamed(target),
          task,
          seed,
          group: renamed(group),
          time: renamed(time),
          drop: all(config.drop),
          keep: all(config.keep),
        },
      });
    },
    onError: (error) => reportProblem(`${fileName} could not be written`, error),
  });
  return (
    <div className="row">
      <button
        type="button"
        className="button"
        aria-disabled={isPending}
        onClick={() => isPending || mutate()}
      >
        {isPending ? <span className="spinner" /> : <Icon name="table" />}
        Open as a table
      </button>
      <DownloadButton label="Download" fileName={fileName} make={make} />
    </div>
  );
}

export function CopiesCard({ workspace }: { workspace: Workspace }) {
  return (
    <Card
      title="Perturbed copies"
      about="The same problem, written differently. Advice that holds on a copy is less likely to be recall. They are made in this browser, and do not make data private."
    >
      <ul className="memorisation-copies">
        {optionsOf(TITLES).map(([kind, title]) => (
          <li key={kind} aria-label={title}>
            <h3>{title}</h3>
            <p className="hint">{DESCRIPTIONS[kind]}</p>
            <CopyActions workspace={workspace} kind={kind} />
          </li>
        ))}
      </ul>
      <div className="memorisation-wording">
        <Disclosure title="Choose the new words">
          <WordingFields table={workspace.table} />
        </Disclosure>
      </div>
    </Card>
  );
}

import { useQuery } from "@tanstack/react-query";
import { Waiting } from "../../../ui/controls/surfaces.tsx";
import { TextField } from "../../../ui/controls/text-fields.tsx";
import type { OpenTable } from "../../../ui/store/workspace.ts";
import type { Wording } from "../engine/copies/wording.ts";
import { memorisationService, useMemorisation } from "./store.ts";

const MAX_COLUMNS = 60;

export function WordingFields({ table }: { table: OpenTable }) {
  const proposed = useQuery({
    queryKey: ["table", table.id, "wording"],
    queryFn: () => memorisationService(table).wording(),
  });
  const wording = useMemorisation((state) => state.wording) ?? proposed.data;
  if (!wording) return <Waiting error={proposed.error}>Finding other words…</Waiting>;
  const change = (at: number, changes: Partial<Wording>): void =>
    useMemorisation.setState({ wording: wording.with(at, { ...wording[at], ...changes }) });
  return (
    <>
      <p className="hint">
        Tabfit's own are plain swaps and respellings. True synonyms hide a table better.
        {wording.length > MAX_COLUMNS && ` These are the first ${MAX_COLUMNS} columns.`}
      </p>
      <div className="fields">
        {wording
          .slice(0, MAX_COLUMNS)
          .flatMap(({ name: [original, replacement], labels }, at) => [
            <TextField
              key={original}
              label={original}
              value={replacement}
              placeholder={original}
              onCommit={(text) => change(at, { name: [original, text] })}
            />,
            ...labels.map(([label, word], code) => (
              <TextField
                key={`${original}\n${label}`}
                label={`${original}: ${label}`}
                value={word}
                placeholder={label}
                onCommit={(text) => change(at, { labels: labels.with(code, [label, text]) })}
              />
            )),
          ])}
      </div>
    </>
  );
}

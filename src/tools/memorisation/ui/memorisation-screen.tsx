import "./memorisation.css";
import { useQuery } from "@tanstack/react-query";
import { Card, ScreenHeading, Waiting } from "../../../ui/controls/surfaces.tsx";
import { NeedsModel } from "../../../ui/language-model/needs-model.tsx";
import { useLanguageModel } from "../../../ui/store/language-model.ts";
import type { Workspace } from "../../../ui/store/workspace.ts";
import { type CheckName, PROBES, TESTS } from "../engine/checks.ts";
import { CheckList } from "./check-list.tsx";
import { CopiesCard } from "./copies-card.tsx";
import { QueriesCard } from "./queries-card.tsx";
import { fileReadingOf, memorisationService, startChecks, useMemorisation } from "./store.ts";
import { OverallVerdictCard } from "./verdict-card.tsx";

function Checks({ workspace: { table, config } }: { workspace: Workspace }) {
  const model = useLanguageModel();
  const options = useMemorisation((state) => state.options);
  const seed = Number.isInteger(config.seed) ? config.seed : table.defaults.seed;
  const source = useQuery({
    queryKey: ["table", table.id, "memorisation", seed],
    queryFn: () => memorisationService(table).source(fileReadingOf(table), seed),
  });
  if (!model)
    return <NeedsModel>The check asks one to recite the file. The copies below need none.</NeedsModel>;
  if (!source.data) return <Waiting error={source.error}>Reading the file's text…</Waiting>;
  const settings = { ...options, seed, style: model.continuesText ? options.style : "chat" };
  const start = (checks: CheckName[]) => startChecks({ table, model, checks, settings });
  return (
    <>
      <QueriesCard model={model} source={source.data} settings={settings} onStart={start} />
      <OverallVerdictCard table={table} />
      <Card title="Tests" about="Exact answers, judged against what a good guesser gets on this table.">
        <CheckList checks={TESTS} onStart={start} />
      </Card>
      <Card
        title="Probes"
        about="What the language model knows about the table, short of reciting it. They have no verdict."
      >
        <CheckList checks={PROBES} onStart={start} />
      </Card>
    </>
  );
}

export function MemorisationScreen({ workspace }: { workspace: Workspace }) {
  return (
    <>
      <ScreenHeading
        title="Memorisation"
        about="A language model's advice on a famous table may be recall. See whether it can recite this file."
      />
      <Checks workspace={workspace} />
      <CopiesCard workspace={workspace} />
    </>
  );
}

import { counted } from "../../../format/index.ts";
import type { LanguageModel } from "../../../llm/language-model.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { type Option, SelectField } from "../../../ui/controls/choices.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { Card, ProgressBar } from "../../../ui/controls/surfaces.tsx";
import { useLlmConnection } from "../../../ui/store/language-model.ts";
import {
  CHECK_NAMES,
  CHECKS,
  type CheckName,
  type CheckSettings,
  REWRITTEN_CAVEAT,
} from "../engine/checks.ts";
import type { MemorisationService } from "../service.ts";
import { cancelChecks, setCheckOptions, useMemorisation } from "./store.ts";

const STYLES: Option<CheckSettings["style"]>[] = [
  ["chat", "Chat model"],
  ["completion", "Completion model"],
];
const QUERY_COUNTS = ["25", "50", "100", "250"].map((count): Option => [count, count]);

interface Props {
  model: LanguageModel;
  source: Awaited<ReturnType<MemorisationService["source"]>>;
  settings: CheckSettings;
  onStart(checks: CheckName[]): void;
}

function Progress() {
  const progress = useMemorisation((state) => state.progress);
  const stopped = useMemorisation((state) => state.stopped);
  const step = progress?.check ? CHECKS[progress.check].title : "Writing the queries";
  return (
    <div className="stack tight memorisation-progress">
      {progress && (
        <ProgressBar
          label="Queries answered"
          share={progress.total ? progress.done / progress.total : undefined}
        />
      )}
      <p className="hint">
        <span aria-live="polite">{progress ? step : stopped}</span>
        {progress?.check && ` · query ${progress.done + 1} of ${progress.total}`}
      </p>
    </div>
  );
}

export function QueriesCard({ model, source, settings, onStart }: Props) {
  const url = useLlmConnection()?.url;
  const isBusy = useMemorisation(({ progress }) => progress !== undefined);
  const rows = counted(source.rows, "row");
  return (
    <Card
      title={`Ask ${model.model}`}
      about={`Queries are drawn with seed ${settings.seed} from ${source.isWhole ? `the file's ${rows}` : `${rows} in slices across the file`}.`}
      actions={
        <Button
          primary={!isBusy}
          icon={isBusy ? "close" : "play"}
          label={isBusy ? "Cancel the check" : "Ask all"}
          onClick={({ detail }) => detail < 2 && (isBusy ? cancelChecks() : onStart(CHECK_NAMES))}
        />
      }
    >
      <fieldset className="fields" disabled={isBusy}>
        <legend className="visually-hidden">How to ask</legend>
        <SelectField
          label="Kind of model"
          hint={
            model.continuesText
              ? "A chat model gets instructions and examples. A completion model gets the bare text."
              : "This provider has only chat models."
          }
          value={settings.style}
          options={model.continuesText ? STYLES : STYLES.slice(0, 1)}
          onChange={(style) => setCheckOptions({ style })}
        />
        <SelectField
          label="Queries for each test"
          hint="More can show fainter recall. The first rows always take four."
          value={String(settings.queries)}
          options={QUERY_COUNTS}
          onChange={(count) => setCheckOptions({ queries: Number(count) })}
        />
        <SelectField
          label="Column to fill in"
          unset="The hardest to guess"
          value={settings.column?.toString()}
          options={source.names.map((name, at): Option => [String(at), name])}
          onChange={(at) => setCheckOptions({ column: at === undefined ? undefined : Number(at) })}
        />
      </fieldset>
      {!source.isRaw && <Note>{REWRITTEN_CAVEAT}</Note>}
      {url ? (
        <Note tone="warning">
          The check sends rows of this file to {new URL(url).host}. You will see the first request, and be
          asked, before any goes.
        </Note>
      ) : (
        <Note>The language model is inside this browser, so no row leaves it.</Note>
      )}
      <Progress />
    </Card>
  );
}

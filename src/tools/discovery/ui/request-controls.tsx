import { counted, formatCount } from "../../../format/index.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { ProgressBar } from "../../../ui/controls/surfaces.tsx";
import { NumberField } from "../../../ui/controls/text-fields.tsx";
import { useLanguageModel } from "../../../ui/store/language-model.ts";
import type { Collection } from "../engine/items.ts";
import type { TokenEstimate } from "../engine/request.ts";
import type { ItemRole } from "./database.ts";
import { useDiscovery } from "./store.ts";

export const hasMedia = (collection?: Collection): boolean =>
  collection?.items.some(({ content }) => content.kind !== "text") ?? false;

interface CountProps {
  label: string;
  value: number;
  range: [min: number, max: number];
  onChange(value: number): void;
}

/** Clamps a number to its range, and ignores anything else. */
export function CountField({ label, value, range: [min, max], onChange }: CountProps) {
  return (
    <NumberField
      label={label}
      hint={`From ${formatCount(min)} to ${formatCount(max)}.`}
      value={value}
      onCommit={(typed = Number.NaN) =>
        Number.isNaN(typed) || onChange(Math.min(max, Math.max(min, Math.round(typed))))
      }
    />
  );
}

interface RequestProps {
  on: ItemRole | "proposal";
  label: string;
  primary?: boolean;
  collection?: Collection;
  /** What it would cost, or why it cannot be done. */
  estimate: TokenEstimate | string;
  start(): void;
}

function describe(estimate: TokenEstimate | string): string {
  if (typeof estimate === "string") return estimate;
  const { requests, promptTokens, replyTokens } = estimate;
  const rounded = (tokens: number): string => formatCount(Number(tokens.toPrecision(2)));
  return `${counted(requests, "request")}: about ${rounded(promptTokens)} tokens sent and up to ${rounded(replyTokens)} back, before any retries or reasoning.`;
}

/** One button starts and cancels, so that it keeps the focus. */
export function RequestRow({ on, label, primary, collection, estimate, start }: RequestProps) {
  const model = useLanguageModel();
  const activeTask = useDiscovery((state) => state.activeTask);
  const progress = activeTask?.on === on ? activeTask : undefined;
  const lacksVision = model && !model.takesPictures && hasMedia(collection);
  const isReady = model && !lacksVision && !activeTask && typeof estimate !== "string";
  return (
    <div className="row discovery-ask">
      <Button
        primary={primary && isReady}
        label={progress ? "Cancel" : label}
        aria-disabled={!progress && !isReady}
        onClick={({ detail }) => detail < 2 && (progress ? progress.cancel() : isReady && start())}
      />
      {progress && (
        <ProgressBar
          label="Requests answered"
          share={progress.total > 1 ? progress.done / progress.total : undefined}
        />
      )}
      <p className="hint">
        {progress ? `${formatCount(progress.done)} of ${formatCount(progress.total)}` : describe(estimate)}
        {lacksVision && " This language model cannot see pictures."}
        {!model && " No language model is on."}
      </p>
    </div>
  );
}

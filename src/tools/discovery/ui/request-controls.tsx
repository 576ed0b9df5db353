import { formatCount } from "../../../format/numbers.ts";
import { counted } from "../../../format/text.ts";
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
  range: [least: number, most: number];
  onChange(value: number): void;
}

/** Brings a number into its range, and ignores anything else. */
export function CountField({ label, value, range: [least, most], onChange }: CountProps) {
  return (
    <NumberField
      label={label}
      hint={`From ${formatCount(least)} to ${formatCount(most)}.`}
      value={value}
      onCommit={(typed = Number.NaN) =>
        Number.isNaN(typed) || onChange(Math.min(most, Math.max(least, Math.round(typed))))
      }
    />
  );
}

interface AskProps {
  on: ItemRole | "proposal";
  label: string;
  primary?: boolean;
  collection?: Collection;
  /** What it would cost, or why it cannot be done. */
  outlook: TokenEstimate | string;
  start(): void;
}

function describe({ requests, promptTokens, replyTokens }: TokenEstimate): string {
  const rounded = (tokens: number): string => formatCount(Number(tokens.toPrecision(2)));
  return `${counted(requests, "request")}: about ${rounded(promptTokens)} tokens sent and up to ${rounded(replyTokens)} back, before any retries or reasoning.`;
}

/** One button starts and cancels, so that it keeps the focus. */
export function RequestRow({ on, label, primary, collection, outlook, start }: AskProps) {
  const model = useLanguageModel();
  const working = useDiscovery((state) => state.working);
  const own = working?.on === on ? working : undefined;
  const isBlind = model && !model.takesPictures && hasMedia(collection);
  const isReady = model && !isBlind && !working && typeof outlook !== "string";
  return (
    <div className="row discovery-ask">
      <button
        type="button"
        className={primary && isReady ? "button primary" : "button"}
        aria-disabled={!own && !isReady}
        onClick={({ detail }) => detail < 2 && (own ? own.cancel() : isReady && start())}
      >
        {own ? "Cancel" : label}
      </button>
      {own && (
        <ProgressBar label="Requests answered" share={own.total > 1 ? own.done / own.total : undefined} />
      )}
      <p className="hint">
        {own
          ? `${formatCount(own.done)} of ${formatCount(own.total)}`
          : typeof outlook === "string"
            ? outlook
            : describe(outlook)}
        {isBlind && " This language model cannot see pictures."}
        {!model && " No language model is on."}
      </p>
    </div>
  );
}

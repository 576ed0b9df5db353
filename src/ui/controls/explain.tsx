import "./explain.css";
import { type CSSProperties, useId, useRef, useState } from "react";
import { controlLabel } from "../labels.ts";
import { useCatalogue, useMetricLabel } from "../store/queries.ts";
import { Icon } from "./icon.tsx";
import { type Meaning, metricMeaning, modelMeaning } from "./meanings.ts";

const BUBBLE_WIDTH = 300;
const MARGIN = 8;

/** Under the button, and within the window. */
function placeUnder(button: HTMLElement): CSSProperties {
  const { left, bottom } = button.getBoundingClientRect();
  const room = document.documentElement.clientWidth - MARGIN;
  const width = Math.min(BUBBLE_WIDTH, room - MARGIN);
  return {
    width,
    top: scrollY + bottom + MARGIN / 2,
    left: scrollX + Math.max(MARGIN, Math.min(left - width / 4, room - width)),
  };
}

/** A small button that says what a term means. Escape, or a press anywhere else, puts it away. */
export function Explain({ term, about }: Meaning) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [place, setPlace] = useState<CSSProperties>();
  return (
    <>
      <button
        ref={button}
        type="button"
        className="explain"
        aria-label={`About ${controlLabel(term)}`}
        aria-description={about}
        popoverTarget={id}
      >
        <Icon name="info" />
      </button>
      <span
        id={id}
        popover="auto"
        role="note"
        className="explanation-bubble"
        style={place}
        onBeforeToggle={({ newState }) =>
          setPlace(newState === "open" && button.current ? placeUnder(button.current) : undefined)
        }
      >
        {place && (
          <>
            <strong>{term}</strong> {about}
          </>
        )}
      </span>
    </>
  );
}

export function ExplainMetric({ name }: { name: string }) {
  const meaning = metricMeaning(name, useCatalogue().data?.metrics ?? []);
  return meaning && <Explain {...meaning} />;
}

/** `name` is a model's, or that of a leaderboard row, preset or trial. */
export function ExplainModel({ name }: { name: string }) {
  const meaning = modelMeaning(name, useCatalogue().data?.models ?? []);
  return meaning && <Explain {...meaning} />;
}

export function ModelName({ name }: { name: string }) {
  return (
    <>
      {name}
      <ExplainModel name={name} />
    </>
  );
}

export function MetricName({ name }: { name: string }) {
  const labelOf = useMetricLabel();
  return (
    <>
      {labelOf(name)}
      <ExplainMetric name={name} />
    </>
  );
}

import "./popovers.css";
import { type CSSProperties, useId, useRef, useState } from "react";
import { controlLabel } from "../labels.ts";
import { useCatalogue, useMetricLabel } from "../store/queries.ts";
import { Icon } from "./icon.tsx";
import { type Meaning, metricMeaning, modelMeaning } from "./meanings.ts";

const BUBBLE_WIDTH = 300;
const MARGIN = 8;

/** Below the button, and within the window. */
function positionBelow(button: HTMLElement): CSSProperties {
  const { left, bottom } = button.getBoundingClientRect();
  const maxRight = document.documentElement.clientWidth - MARGIN;
  const width = Math.min(BUBBLE_WIDTH, maxRight - MARGIN);
  return {
    width,
    top: scrollY + bottom + MARGIN / 2,
    left: scrollX + Math.max(MARGIN, Math.min(left - width / 4, maxRight - width)),
  };
}

/** An info button with a popover that defines a term. */
export function Explain({ term, about }: Meaning) {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [position, setPosition] = useState<CSSProperties>();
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
        style={position}
        onBeforeToggle={({ newState }) =>
          setPosition(newState === "open" && button.current ? positionBelow(button.current) : undefined)
        }
      >
        {position && (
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

/** `name` may also be that of a leaderboard row, a preset or a trial. */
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

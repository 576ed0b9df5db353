import "./navigation.css";
import { useId, useRef, useState } from "react";
import { Icon } from "../controls/icon.tsx";
import { addressOf, SCREEN_LABELS, type Screen } from "../store/route.ts";

/** The main job, in order. */
const STEPS = ["start", "data", "setup", "leaderboard", "predict"] as const satisfies Screen[];

type Tool = Exclude<Screen, (typeof STEPS)[number]>;

const TOOL_GROUPS = ["After a run", "Improve and check", "Find and learn", "This browser"] as const;

const TOOLS: Record<Tool, [group: (typeof TOOL_GROUPS)[number], about: string]> = {
  inspect: ["After a run", "What a model relies on, and where it errs"],
  diagnosis: ["After a run", "What may be wrong, and what to do"],
  tuning: ["After a run", "The parameters that were tried"],
  ensemble: ["After a run", "How the best models were combined"],
  export: ["After a run", "Reports, Python and ONNX"],
  features: ["Improve and check", "Make new columns for models to read"],
  clusters: ["Improve and check", "Group rows by what their text says"],
  memorisation: ["Improve and check", "Has a language model seen this table?"],
  discovery: ["Find and learn", "Build a table from texts, images or videos"],
  simulator: ["Find and learn", "Make up a table whose truth is known"],
  lessons: ["Find and learn", "Learn the ideas by trying them"],
  experiments: ["This browser", "Open and compare what is saved"],
  "language-model": ["This browser", "Connect one for advice. Optional"],
};

function ScreenLink({ to, current, describedBy }: { to: Screen; current: Screen; describedBy?: string }) {
  return (
    <a href={addressOf(to)} aria-current={to === current ? "page" : undefined} aria-describedby={describedBy}>
      {SCREEN_LABELS[to]}
    </a>
  );
}

function ToolGroup({ title, screen }: { title: string; screen: Screen }) {
  const id = useId();
  const tools = (Object.keys(TOOLS) as Tool[]).filter((tool) => TOOLS[tool][0] === title);
  return (
    <div>
      <h2 className="eyebrow">{title}</h2>
      <ul>
        {tools.map((tool) => (
          <li key={tool}>
            <ScreenLink to={tool} current={screen} describedBy={id + tool} />
            <p id={id + tool} className="hint">
              {TOOLS[tool][1]}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Navigation({ screen }: { screen: Screen }) {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const close = (): void => menu.current?.hidePopover();
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: Enter on a link is a click too
    <nav
      className="screens"
      aria-label="Screens"
      onClick={({ target }) => isOpen && target instanceof HTMLAnchorElement && close()}
      onBlur={({ currentTarget, relatedTarget }) =>
        isOpen && relatedTarget && !currentTarget.contains(relatedTarget) && close()
      }
    >
      {STEPS.map((step) => (
        <ScreenLink key={step} to={step} current={screen} />
      ))}
      <button type="button" popoverTarget={id} aria-expanded={isOpen} aria-current={screen in TOOLS}>
        Tools
        <Icon name="chevron" />
      </button>
      <div
        ref={menu}
        id={id}
        popover="auto"
        className="tool-menu"
        onBeforeToggle={({ newState }) => setOpen(newState === "open")}
      >
        {isOpen && TOOL_GROUPS.map((title) => <ToolGroup key={title} title={title} screen={screen} />)}
      </div>
    </nav>
  );
}

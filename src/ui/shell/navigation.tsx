import "./navigation.css";
import { useId, useRef, useState } from "react";
import { Icon } from "../controls/icon.tsx";
import { addressOf, SCREEN_LABELS, type Screen } from "../store/route.ts";
import { useWorkspace } from "../store/workspace.ts";
import { PURPOSES } from "./purposes.ts";

/** The main job, in order. */
const STEPS = ["start", "data", "setup", "leaderboard", "predict"] as const satisfies Screen[];

type Tool = Exclude<Screen, (typeof STEPS)[number]>;

/** Every other screen, under the heading that it has in the menu. */
const TOOLS: Record<Tool, string> = {
  inspect: "After a run",
  diagnosis: "After a run",
  tuning: "After a run",
  ensemble: "After a run",
  export: "After a run",
  features: "For your table",
  clusters: "For your table",
  memorisation: "For your table",
  discovery: "Without a table",
  simulator: "Without a table",
  lessons: "Without a table",
  experiments: "This browser",
  "language-model": "This browser",
};
const TOOL_GROUPS = [...new Set(Object.values(TOOLS))];

/** These also follow the steps once there is a result, where the bar has room. */
const SHORTCUTS: Tool[] = ["inspect", "diagnosis", "export"];

function ScreenLink({ to, current, describedBy }: { to: Screen; current: Screen; describedBy?: string }) {
  return (
    <a href={addressOf(to)} aria-current={to === current ? "page" : undefined} aria-describedby={describedBy}>
      {SCREEN_LABELS[to]}
    </a>
  );
}

function ToolGroup({ title, screen }: { title: string; screen: Screen }) {
  const id = useId();
  const tools = (Object.keys(TOOLS) as Tool[]).filter((tool) => TOOLS[tool] === title);
  return (
    <div>
      <h2 className="eyebrow">{title}</h2>
      <ul>
        {tools.map((tool) => (
          <li key={tool}>
            <ScreenLink to={tool} current={screen} describedBy={id + tool} />
            <p id={id + tool} className="hint">
              {PURPOSES[tool]}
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
  const hasResult = useWorkspace((state) => state.ended !== undefined);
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
      {hasResult && (
        <span className="shortcuts">
          {SHORTCUTS.map((tool) => (
            <ScreenLink key={tool} to={tool} current={screen} />
          ))}
        </span>
      )}
      <button type="button" popoverTarget={id} aria-expanded={isOpen} aria-current={screen in TOOLS}>
        Tools
        <Icon name="chevron" />
      </button>
      <div
        ref={menu}
        id={id}
        popover="auto"
        className="tool-menu"
        // Emptied only once it has closed, or the browser could not hand the focus back to the button.
        onBeforeToggle={({ newState }) => newState === "open" && setOpen(true)}
        onToggle={({ newState }) => setOpen(newState === "open")}
      >
        {isOpen && TOOL_GROUPS.map((title) => <ToolGroup key={title} title={title} screen={screen} />)}
      </div>
    </nav>
  );
}

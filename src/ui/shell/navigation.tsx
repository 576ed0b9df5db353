import "./navigation.css";
import { useId, useRef, useState } from "react";
import { Icon } from "../controls/icon.tsx";
import { MENU_GROUPS, type NamedScreen, registry, type Screen, screenNamed } from "../store/registry.ts";
import { screenAddress } from "../store/route.ts";
import { useWorkspace } from "../store/workspace.ts";

/** These also follow the steps once there is a result, where the bar has room. */
const SHORTCUTS: Screen[] = ["inspect", "diagnosis", "export"];

const screensIn = (group: NamedScreen["group"]): NamedScreen[] =>
  registry.screens.filter((screen) => screen.group === group);

function ScreenLink({ to, current, describedBy }: { to: string; current: string; describedBy?: string }) {
  return (
    <a
      href={screenAddress(to)}
      aria-current={to === current ? "page" : undefined}
      aria-describedby={describedBy}
    >
      {screenNamed(to).label}
    </a>
  );
}

function MenuGroup({ group, current }: { group: NamedScreen["group"]; current: string }) {
  const id = useId();
  const screens = screensIn(group);
  if (screens.length === 0) return null;
  return (
    <div>
      <h2 className="eyebrow">{group}</h2>
      <ul>
        {screens.map(({ name, purpose }) => (
          <li key={name}>
            <ScreenLink to={name} current={current} describedBy={id + name} />
            <p id={id + name} className="hint">
              {purpose}
            </p>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function Navigation({ screen }: { screen: string }) {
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
      {screensIn(undefined).map(({ name }) => (
        <ScreenLink key={name} to={name} current={screen} />
      ))}
      {hasResult && (
        <span className="shortcuts">
          {SHORTCUTS.map((name) => (
            <ScreenLink key={name} to={name} current={screen} />
          ))}
        </span>
      )}
      <button
        type="button"
        popoverTarget={id}
        aria-expanded={isOpen}
        aria-current={screenNamed(screen).group !== undefined}
      >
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
        {isOpen && MENU_GROUPS.map((group) => <MenuGroup key={group} group={group} current={screen} />)}
      </div>
    </nav>
  );
}

import { useEffect, useRef } from "react";
import { addressOf, SCREEN_LABELS, type Screen } from "../store/route.ts";

/** The main job, in order: prepare, train, understand, use. */
const STEPS: Screen[][] = [
  ["start", "data", "setup"],
  ["leaderboard", "tuning", "ensemble"],
  ["inspect", "diagnosis"],
  ["predict", "export"],
];

const TOOLS: Screen[] = ["features", "clusters", "memorisation", "discovery", "simulator", "lessons"];

/** These belong to no one table. */
const APART: Screen[] = ["experiments", "language-model"];

export function Navigation({ screen }: { screen: Screen }) {
  const strip = useRef<HTMLElement>(null);
  useEffect(() => {
    // On a narrow screen the links scroll sideways.
    const link = strip.current?.querySelector<HTMLElement>(`[href="${addressOf(screen)}"]`);
    if (link) strip.current?.scrollTo({ left: link.offsetLeft - (innerWidth - link.offsetWidth) / 2 });
  }, [screen]);
  const linkTo = (each: Screen) => (
    <a key={each} href={addressOf(each)} aria-current={each === screen ? "page" : undefined}>
      {SCREEN_LABELS[each]}
    </a>
  );
  return (
    <nav ref={strip} className="screens" aria-label="Screens">
      <div className="nav-steps">
        {STEPS.map((group) => (
          <div key={group[0]} className="nav-group">
            {group.map(linkTo)}
          </div>
        ))}
      </div>
      <div className="nav-group nav-tools">
        <span className="eyebrow">Tools</span>
        {TOOLS.map(linkTo)}
      </div>
      <div className="nav-group nav-apart">{APART.map(linkTo)}</div>
    </nav>
  );
}

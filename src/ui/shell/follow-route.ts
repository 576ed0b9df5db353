import { type RefObject, useEffect, useRef } from "react";
import { useApp } from "../store/app.ts";
import { screenNamed } from "../store/registry.ts";

/** How far each screen was scrolled when it was left. The browser would restore that before the screen is drawn. */
const scrollPositions = new Map<string, number>();
history.scrollRestoration = "manual";
useApp.subscribe(
  ({ screen }, before) => screen !== before.screen && scrollPositions.set(before.screen, scrollY),
);

/** Marks this entry of the history. Only Back and Forward lead to one that is marked already. */
function isRevisit(): boolean {
  const wasSeen = history.state?.isSeen === true;
  history.replaceState({ ...history.state, isSeen: true }, "");
  return wasSeen;
}

/** Waits for an element, as its screen may still be loading. Returns a function that stops the wait. */
function whenRendered(selector: string, act: (element: HTMLElement) => void): () => void {
  const observer = new MutationObserver(check);
  function check(): void {
    const element = document.querySelector<HTMLElement>(selector);
    if (!element) return;
    observer.disconnect();
    act(element);
  }
  observer.observe(document.body, { childList: true, subtree: true });
  check();
  return () => observer.disconnect();
}

function revealControl(container: HTMLElement): void {
  container.scrollIntoView({ block: container.clientHeight > innerHeight / 2 ? "start" : "center" });
  container.querySelector<HTMLElement>("select, input, textarea")?.focus({ preventScroll: true });
}

/** Does what a page load would: sets the title, restores the scroll, and focuses the heading or the requested control. */
export function useFollowRoute(main: RefObject<HTMLElement | null>): void {
  const screen = useApp((state) => state.screen);
  const reveal = useApp((state) => state.reveal);
  const shown = useRef(screen);

  useEffect(() => {
    document.title = screen === "start" ? "Tabfit" : `${screenNamed(screen).label} · Tabfit`;
    const top = isRevisit() ? (scrollPositions.get(screen) ?? 0) : 0;
    if (shown.current === screen) return;
    shown.current = screen;
    scrollTo(0, top);
    main.current?.focus({ preventScroll: true });
    return whenRendered("main h1", (heading) => {
      if (document.activeElement !== main.current) return;
      heading.tabIndex = -1;
      heading.focus({ preventScroll: true });
    });
  }, [screen, main]);

  useEffect(
    () => reveal && whenRendered(`main [data-setting~="${CSS.escape(reveal.setting)}"]`, revealControl),
    [reveal],
  );
}

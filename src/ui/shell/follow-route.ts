import { type RefObject, useEffect, useRef } from "react";
import { useApp } from "../store/app.ts";
import { screenNamed } from "../store/registry.ts";

/** How far each screen was scrolled when it was left. The browser would restore that before the screen is drawn. */
const leftAt = new Map<string, number>();
history.scrollRestoration = "manual";
useApp.subscribe(({ screen }, before) => screen !== before.screen && leftAt.set(before.screen, scrollY));

/** Marks this entry of the history. Only Back and Forward lead to one that is marked already. */
function isRevisit(): boolean {
  const wasSeen = history.state?.isSeen === true;
  history.replaceState({ ...history.state, isSeen: true }, "");
  return wasSeen;
}

/** A screen may still be loading. Returns the way to stop waiting. */
function whenDrawn(selector: string, act: (element: HTMLElement) => void): () => void {
  const observer = new MutationObserver(look);
  function look(): void {
    const element = document.querySelector<HTMLElement>(selector);
    if (!element) return;
    observer.disconnect();
    act(element);
  }
  observer.observe(document.body, { childList: true, subtree: true });
  look();
  return () => observer.disconnect();
}

function revealControl(holder: HTMLElement): void {
  holder.scrollIntoView({ block: holder.clientHeight > innerHeight / 2 ? "start" : "center" });
  holder.querySelector<HTMLElement>("select, input, textarea")?.focus({ preventScroll: true });
}

/** Does what loading a page would: names it, and begins at its heading, or at the control that was asked for. */
export function useFollowRoute(main: RefObject<HTMLElement | null>): void {
  const screen = useApp((state) => state.screen);
  const reveal = useApp((state) => state.reveal);
  const shown = useRef(screen);

  useEffect(() => {
    document.title = screen === "start" ? "Tabfit" : `${screenNamed(screen).label} · Tabfit`;
    const top = isRevisit() ? (leftAt.get(screen) ?? 0) : 0;
    if (shown.current === screen) return;
    shown.current = screen;
    scrollTo(0, top);
    main.current?.focus({ preventScroll: true });
    return whenDrawn("main h1", (heading) => {
      if (document.activeElement !== main.current) return;
      heading.tabIndex = -1;
      heading.focus({ preventScroll: true });
    });
  }, [screen, main]);

  useEffect(
    () => reveal && whenDrawn(`main [data-setting~="${CSS.escape(reveal.setting)}"]`, revealControl),
    [reveal],
  );
}

// A view inside a screen has an address below the screen's, so that Back, Forward and a reload find it.
import { useSyncExternalStore } from "react";
import { useApp } from "./app.ts";
import { screenAddress } from "./route.ts";

export const viewAddress = (screen: string, view: string): string =>
  view ? `${screenAddress(screen)}/${view}` : screenAddress(screen);

/** What follows the screen's own address: "tables" in `#/simulator/tables`. Empty for its first view. */
export function useViewAddress(screen: string): string {
  const address = useSyncExternalStore(useApp.subscribe, () => location.hash);
  const start = `${screenAddress(screen)}/`;
  return address.startsWith(start) ? address.slice(start.length) : "";
}

export function showView(
  screen: string,
  view: string,
  how: "pushState" | "replaceState" = "pushState",
): void {
  const address = viewAddress(screen, view);
  if (address !== location.hash) history[how](null, "", address);
  useApp.setState({ screen, reveal: undefined });
}

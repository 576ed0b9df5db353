import { useApp } from "./app.ts";
import { registry, type Screen } from "./registry.ts";

/** A control that the user has asked to be shown. It stays out of the address, as a column's name is private. */
export interface Reveal {
  setting: string;
  column?: string;
}

/** Any registered screen's address. For one of the core's, `addressOf` also checks the name. */
export const screenAddress = (name: string): string => (name === "start" ? "#/" : `#/${name}`);
export const addressOf: (screen: Screen) => string = screenAddress;

/** A screen may have addresses below its own, as each lesson has. */
const screenInAddress = (): string =>
  registry.screens.find(({ name }) => `${location.hash}/`.startsWith(`${screenAddress(name)}/`))?.name ??
  "start";

/** Shows the screen that the address names, at once and whenever it changes. */
export function followAddress(): void {
  const update = (): void => useApp.setState({ screen: screenInAddress(), reveal: undefined });
  update();
  addEventListener("hashchange", update);
}

export function navigate(screen: Screen, reveal?: Reveal): void {
  if (screen !== screenInAddress()) history.pushState(null, "", addressOf(screen));
  useApp.setState({ screen, reveal });
}

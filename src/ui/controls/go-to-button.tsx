import { type Screen, screenNamed } from "../store/registry.ts";
import { addressOf } from "../store/route.ts";

export function GoToButton({ screen, primary }: { screen: Screen; primary?: boolean }) {
  return (
    <a className={primary ? "button primary" : "button"} href={addressOf(screen)}>
      Go to {screenNamed(screen).label}
    </a>
  );
}

import type { Config } from "../../automl/config.ts";
import { configure } from "../store/setup.ts";
import { resetConsent } from "./consent.ts";

/** Earlier consent does not cover the new content, so it is reset. */
export function configureSharing(changes: Partial<Pick<Config, "share" | "description">>): void {
  configure(changes);
  resetConsent();
}

import type { Config } from "../../automl/config.ts";
import { configure } from "../store/setup.ts";
import { resetConsent } from "./consent.ts";

/** What was agreed to before says nothing about what would be sent now. */
export function changeDisclosure(changes: Partial<Pick<Config, "share" | "description">>): void {
  configure(changes);
  resetConsent();
}

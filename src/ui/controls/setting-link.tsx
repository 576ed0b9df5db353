import type { Notice } from "../../data/table.ts";
import type { Screen } from "../store/registry.ts";
import { navigate } from "../store/route.ts";
import { Button } from "./button.tsx";
import { isReadingSetting } from "./reading-controls.tsx";

/** These have their controls in the run bar, always in view, or have none in the page. */
const UNLINKED = ["target", "task", "plugins", "history", "related"];
const FEATURE_SETTINGS = ["features", "key", "asOf"];

function screenOf(setting: string): Screen {
  if (FEATURE_SETTINGS.includes(setting)) return "features";
  return setting === "kinds" || isReadingSetting(setting) ? "data" : "setup";
}

/** Leads to the control that a notice or an error names. */
export function SettingLink({
  setting,
  column,
  screen,
  label = "Change",
}: Omit<Notice, "message"> & { screen?: Screen; label?: string }) {
  if (!setting || UNLINKED.includes(setting)) return null;
  return (
    <Button link label={label} onClick={() => navigate(screen ?? screenOf(setting), { setting, column })} />
  );
}

import type { Notice } from "../../data/table.ts";
import { navigate, type Screen } from "../store/route.ts";
import { isReadingSetting } from "./reading-controls.tsx";

function homeOf(setting: string): Screen {
  return setting === "kinds" || isReadingSetting(setting) ? "data" : "setup";
}

/** Leads to the control that a notice or an error names. */
export function SettingLink({ setting, column, screen }: Omit<Notice, "message"> & { screen?: Screen }) {
  if (!setting) return null;
  return (
    <button
      type="button"
      className="link"
      onClick={() => navigate(screen ?? homeOf(setting), { setting, column })}
    >
      Change
    </button>
  );
}

import { IconButton } from "../controls/button.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { OfflineBadge } from "../offline/offline-state.tsx";
import { openFile } from "../store/opening.ts";
import { addressOf } from "../store/route.ts";
import { toggleTheme, useTheme } from "../store/theme.ts";
import { Navigation } from "./navigation.tsx";

export function TopBar({ screen }: { screen: string }) {
  const isDark = useTheme() === "dark";
  return (
    <div className="bar top-bar">
      <a className="brand" href={addressOf("start")}>
        Tabfit
      </a>
      <Navigation screen={screen} />
      <div className="row top-actions">
        <OfflineBadge />
        {/* The start screen has this input in its drop zone. */}
        {screen !== "start" && <FileButton label="Choose a data file" onFile={openFile} />}
        <IconButton
          icon={isDark ? "sun" : "moon"}
          label={isDark ? "Use the light theme" : "Use the dark theme"}
          onClick={toggleTheme}
        />
      </div>
    </div>
  );
}

import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/surfaces.css";
import "./styles/tables.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import * as tools from "../tools/index.ts";
import { prepareForOffline } from "./offline/precache.ts";
import { App } from "./shell/app.tsx";
import { CORE_SCREENS } from "./shell/core-screens.ts";
import { openLinkInAddress } from "./store/links.ts";
import { queryClient } from "./store/queries.ts";
import { register } from "./store/registry.ts";
import { restoreTab } from "./store/restore.ts";
import { followAddress } from "./store/route.ts";

// The browser check removes it where Tabfit cannot work.
const container = document.getElementById("root");
if (container) {
  register(CORE_SCREENS, Object.values(tools));
  followAddress();
  void restoreTab();
  addEventListener("hashchange", openLinkInAddress);
  prepareForOffline();
  createRoot(container).render(
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>
    </StrictMode>,
  );
}

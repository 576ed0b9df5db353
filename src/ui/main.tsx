import "@fontsource-variable/inter/wght.css";
import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/surfaces.css";
import "./styles/tables.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { prepareForOffline } from "./offline/storing.ts";
import { App } from "./shell/app.tsx";
import { lackingFeatures, Unsupported } from "./shell/browser-support.tsx";
import { reopenAfterReload } from "./store/experiments.ts";
import { openLinkInAddress } from "./store/links.ts";
import { queryClient } from "./store/queries.ts";

const container = document.getElementById("root");
if (!container) throw new Error("The page has no root element.");
const lacking = lackingFeatures();
if (lacking.length === 0) {
  if (!openLinkInAddress()) void reopenAfterReload();
  addEventListener("hashchange", openLinkInAddress);
  prepareForOffline();
}

createRoot(container).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      {lacking.length > 0 ? <Unsupported lacking={lacking} /> : <App />}
    </QueryClientProvider>
  </StrictMode>,
);

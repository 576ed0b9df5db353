import "./language-model.css";
import { SharingCard } from "../advice/sharing-card.tsx";
import { ScreenHeading } from "../controls/surfaces.tsx";
import { DownloadsCard } from "./downloads-card.tsx";
import { ModelCard } from "./model-card.tsx";
import { useSwitching } from "./switching.ts";

export function LanguageModelScreen() {
  const isLoading = useSwitching(({ loading }) => loading !== undefined);
  return (
    <>
      <ScreenHeading
        title="Language model"
        about="Optional. It can propose search spaces, advise on the set-up and explain results. Tabfit checks its proposals, and is complete without one."
      />
      <ModelCard />
      {!isLoading && <DownloadsCard />}
      <SharingCard />
    </>
  );
}

import "./language-model.css";
import { ScreenHeading } from "../controls/surfaces.tsx";
import { useApp } from "../store/app.ts";
import { DownloadsCard } from "./downloads-card.tsx";
import { ModelCard } from "./model-card.tsx";
import { SharingCard } from "./sharing-card.tsx";
import { UsesCard } from "./uses-card.tsx";

export function LanguageModelScreen() {
  const isLoading = useApp(({ llmLoading }) => llmLoading !== undefined);
  return (
    <>
      <ScreenHeading
        title="Language model"
        about="Optional. It proposes and explains, and Tabfit checks what it says. Training needs none."
      />
      <ModelCard />
      {!isLoading && <DownloadsCard />}
      <UsesCard />
      <SharingCard />
    </>
  );
}

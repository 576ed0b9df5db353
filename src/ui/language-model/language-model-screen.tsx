import "./language-model.css";
import { ScreenHeading } from "../controls/surfaces.tsx";
import { useApp } from "../store/app.ts";
import { ConnectionCard } from "./connection-card.tsx";
import { DownloadsCard } from "./downloads-card.tsx";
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
      <ConnectionCard />
      {!isLoading && <DownloadsCard />}
      <UsesCard />
      <SharingCard />
    </>
  );
}

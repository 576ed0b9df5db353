import { useState } from "react";
import { useApp } from "../store/app.ts";
import type { Reveal } from "../store/route.ts";

/** Calls `onLink` once for each SettingLink followed, during render, so that the control exists to be focused. */
export function useLinkedSetting(onLink: (link: Reveal) => void): void {
  const link = useApp((state) => state.reveal);
  const [handled, setHandled] = useState<Reveal>();
  if (link === handled) return;
  setHandled(link);
  if (link) onLink(link);
}

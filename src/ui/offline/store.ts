import { create } from "zustand";

export type Progress = "storing" | "stored" | "failed";

interface Offline {
  /** Absent where the browser, or the address, allows no service worker. */
  app?: Progress;
  /** Absent until they are asked for. */
  modelRuntimes?: Progress;
  /** "elsewhere": another tab has accepted it, and this one goes on with the old version. */
  update?: "offered" | "elsewhere";
  isUpdateAccepted?: boolean;
  isUpdatePutOff?: boolean;
  /** Shows the browser's own question, where it has one. */
  install?: () => void;
}

export const useOffline = create<Offline>(() => ({}));

import { useApp } from "./app.ts";
import { withStorage } from "./web-storage.ts";

export type Theme = "light" | "dark";

const STORAGE_KEY = "tabfit.theme";
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const systemTheme = (): Theme => (prefersDark.matches ? "dark" : "light");

function chosenTheme(): Theme {
  const stored = withStorage("localStorage", (storage) => storage.getItem(STORAGE_KEY));
  return stored === "light" || stored === "dark" ? stored : systemTheme();
}

export const useTheme = (): Theme => useApp((state) => state.theme);

function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  useApp.setState({ theme });
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const theme = useApp.getState().theme === "dark" ? "light" : "dark";
  withStorage("localStorage", (storage) =>
    theme === systemTheme() ? storage.removeItem(STORAGE_KEY) : storage.setItem(STORAGE_KEY, theme),
  );
  applyTheme(theme);
}

applyTheme(chosenTheme());
prefersDark.addEventListener("change", () => applyTheme(chosenTheme()));

// Persistent storage, which a browser does not evict when it is short of space.
import { useQuery } from "@tanstack/react-query";
import { queryClient } from "./queries.ts";

const KEY = ["persistence"];

/** Undefined where the Storage API is missing. */
export function useIsPersistent(): boolean | undefined {
  return useQuery({
    queryKey: KEY,
    queryFn: () => navigator.storage.persisted(),
    enabled: "storage" in navigator,
  }).data;
}

/** Firefox prompts the user, so call this only after a user action. Other browsers decide silently. */
export async function requestPersistence(): Promise<void> {
  // Where site data is blocked the request fails, which is a refusal like any other.
  const isGranted = await navigator.storage?.persist?.().catch(() => false);
  queryClient.setQueryData(KEY, isGranted);
}

let hasRequested = false;

export function requestPersistenceOnce(): void {
  if (!hasRequested) void requestPersistence();
  hasRequested = true;
}

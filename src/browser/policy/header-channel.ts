// A worker that started from a blob cannot see the service worker take over, so the page tells it.
// The channel is named by the prelude's address, which both know.

export function announceHeader(prelude: string, hasHeader: () => boolean): void {
  const channel = new BroadcastChannel(prelude);
  const announce = (): void => {
    if (hasHeader()) channel.postMessage("has header");
  };
  channel.onmessage = ({ data }) => data === "asking" && announce();
  navigator.serviceWorker?.addEventListener("controllerchange", announce);
}

export function listenForHeader(prelude: string): () => boolean {
  const channel = new BroadcastChannel(prelude);
  let hasHeader = false;
  channel.onmessage = ({ data }) => {
    hasHeader ||= data === "has header";
  };
  // The announcement may have come while this worker was loading.
  channel.postMessage("asking");
  return () => hasHeader;
}

// Runs in the page before it starts any worker.
import { IS_SINGLE_FILE } from "../single-file.ts";
import { bindWorkersToPolicy } from "./bind-workers.ts";
import { announceHeader } from "./header-channel.ts";
import prelude from "./prelude.ts?worker&url";

/** Our service worker adds the policy as a header. A blob would not do: in Firefox its imports bypass it. */
const hasHeader = (): boolean =>
  navigator.serviceWorker?.controller?.scriptURL === new URL("service-worker.js", location.href).href;

// The single file has its own way to start workers, which is also from blobs.
if (!IS_SINGLE_FILE) {
  const { href } = new URL(prelude, location.href);
  bindWorkersToPolicy(href, hasHeader);
  announceHeader(href, hasHeader);
}

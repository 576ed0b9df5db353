// Inlined in the single file: unpacks the files, and starts the page's own.
import { relayForWorkers, workersCanReadBlobs } from "./relay.ts";
import { type PackedFiles, servePackedFiles } from "./runtime.ts";

declare const ROOT: string;
declare const PAGE_SCRIPT: string;

async function unpack(packed: HTMLScriptElement): Promise<Blob> {
  const binary = atob(packed.text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(unzipped, { headers: { "content-type": packed.dataset.type ?? "" } }).blob();
}

async function start(): Promise<void> {
  // The browser check has taken its place, to say what is lacking.
  if (!document.getElementById("root")) return;
  const files: PackedFiles = new Map();
  for (const packed of document.querySelectorAll<HTMLScriptElement>("script[data-path]")) {
    files.set(ROOT + packed.dataset.path, await unpack(packed));
    packed.remove();
  }
  const pageScript = files.get(PAGE_SCRIPT);
  if (!pageScript) throw new Error("The page's script is missing.");
  servePackedFiles(files, ROOT);
  if (!(await workersCanReadBlobs())) relayForWorkers(files, ROOT);
  document.head.append(
    Object.assign(document.createElement("script"), { src: URL.createObjectURL(pageScript) }),
  );
}

// It comes before the files, so that it is there to speak of a copy that was cut short.
addEventListener("DOMContentLoaded", () =>
  start().catch(() => {
    const message = document.createElement("p");
    message.setAttribute("role", "alert");
    message.textContent =
      "Tabfit could not unpack itself. Copy the file again, and open it in a current Chrome, Edge, Firefox or Safari.";
    document.body.replaceChildren(message);
  }),
);

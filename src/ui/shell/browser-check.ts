// Inlined in the page as a classic script, so that it reports even where the app cannot be parsed or loaded.
// The build refuses any syntax that it cannot lower for such a browser.

/** The smallest module that uses a SIMD instruction: one function that returns `i8x16.splat(0)`. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

/** Only a browser that knows module workers reads the option. */
function hasModuleWorkers(): boolean {
  let wasRead = false;
  const options = {
    get type(): WorkerType {
      wasRead = true;
      throw new Error("The probe needs no worker.");
    },
  };
  try {
    new Worker("data:,", options).terminate();
  } catch {
    // Thrown by the option above, or because there are no workers at all.
  }
  return wasRead;
}

/** The newest features in use. A browser that has them all also has the older ones, and the app's syntax. */
const REQUIRED_FEATURES: Record<string, () => unknown> = {
  WebAssembly: () => WebAssembly.validate,
  "WebAssembly SIMD": () => WebAssembly.validate(new Uint8Array(SIMD_PROBE)),
  "module workers": hasModuleWorkers,
  popovers: () => HTMLElement.prototype.showPopover,
  "AbortSignal.any": () => AbortSignal.any,
  "Array.toSorted": () => [].toSorted,
  "URL.canParse": () => URL.canParse,
};

function isMissing(feature: string): boolean {
  try {
    return !REQUIRED_FEATURES[feature]();
  } catch {
    return true;
  }
}

/** Takes the root's place, so that the app does not start. */
function showFatalError(title: string, advice: string): void {
  const root = document.getElementById("root");
  const alert = document.createElement("div");
  alert.className = "empty";
  alert.setAttribute("role", "alert");
  alert.appendChild(document.createElement("h1")).textContent = title;
  alert.appendChild(document.createElement("p")).textContent = advice;
  const main = document.createElement("main");
  main.className = "page";
  main.appendChild(alert);
  if (root) document.body.replaceChild(main, root);
}

const missing = Object.keys(REQUIRED_FEATURES).filter(isMissing);
if (missing.length > 0) {
  showFatalError(
    "Tabfit cannot work in this browser",
    `It lacks ${missing.join(", ").replace(/, ([^,]*)$/, " and $1")}, which Tabfit needs. Use a current Chrome, Edge, Firefox or Safari. If this is one, a security setting may be the cause.`,
  );
}

document.querySelector("script[type=module][src]")?.addEventListener("error", () => {
  showFatalError(
    "Tabfit could not be loaded",
    location.protocol === "file:"
      ? "This page needs a web server. To work from a folder, open tabfit.html, which is beside it."
      : "Check the connection, and reload the page.",
  );
});

// WebKitGTK over classic WebDriver. Playwright drives only its own build of WebKit, which Linux packages do not offer.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { findWebKitDriver, findXvfb } from "../../scripts/browser.ts";
import { test as base } from "./gateway.ts";
import { serve } from "./loopback.ts";
import type { TestFile } from "./tables.ts";

const WAIT = { timeout: 90_000, intervals: [100] };
/** The key under which WebDriver gives an element's id. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

async function request<Value>(method: string, url: string, body?: object): Promise<Value> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKitWebDriver answered ${value.error}: ${value.message}`);
  return value;
}

/** A tab of WebKit. Elements are found by XPath, and each action waits for its element. */
export class WebKitPage {
  readonly #session: string;
  readonly #folder: string;

  constructor(session: string, folder: string) {
    this.#session = session;
    this.#folder = folder;
  }

  send<Value>(command: string, body?: object): Promise<Value> {
    return request(body ? "POST" : "GET", `${this.#session}/${command}`, body);
  }

  goto(url: string): Promise<void> {
    return this.send("url", { url });
  }

  reload(): Promise<void> {
    return this.send("refresh", {});
  }

  /** `work` is sent as source text, so it may use nothing from outside itself. */
  evaluate<Args extends unknown[], Value>(
    work: (...args: Args) => Value,
    ...args: Args
  ): Promise<Awaited<Value>> {
    return this.send("execute/sync", { script: `return (${work})(...arguments)`, args });
  }

  texts(selector: string): Promise<(string | null)[]> {
    return this.evaluate(
      (css) => Array.from(document.querySelectorAll(css), (each) => each.textContent),
      selector,
    );
  }

  async find(xpath: string): Promise<string> {
    let found: Record<string, string>[] = [];
    await this.#until(xpath, async () => {
      found = await this.send("elements", { using: "xpath", value: xpath });
      return found.length > 0;
    });
    return found[0][ELEMENT];
  }

  /** Found and acted on in one script, as React may replace an element, or a late chart move it, between two commands. */
  async #act(xpath: string, action: string): Promise<void> {
    const script = `const element = document.evaluate(arguments[0], document).iterateNext();
      if (element) { ${action} }
      return element !== null;`;
    await this.#until(xpath, () => this.send("execute/sync", { script, args: [xpath] }));
  }

  async #until(xpath: string, isDone: () => Promise<boolean>): Promise<void> {
    // On a failure, what the page says is the best clue.
    const poll = async () => (await isDone()) || this.texts("[role=alert], [role=status]");
    await expect.poll(poll, { ...WAIT, message: `Waiting for ${xpath}` }).toBe(true);
  }

  click(xpath: string): Promise<void> {
    return this.#act(xpath, "element.click()");
  }

  select(label: string, value: string): Promise<void> {
    return this.#act(
      `${labelled(label)}[not(@disabled)]/option[@value='${value}']`,
      "element.selected = true; element.parentNode.dispatchEvent(new Event('change', { bubbles: true }))",
    );
  }

  async choose(label: string, { name, content }: TestFile): Promise<void> {
    const path = join(this.#folder, name);
    writeFileSync(path, content);
    // The input goes stale if its screen is drawn again meanwhile.
    await expect(async () => {
      await this.send(`element/${await this.find(labelled(label))}/value`, { text: path });
    }).toPass(WAIT);
  }

  /** WebKitGTK's browser asks where to save in a dialog that WebDriver cannot reach, so the file is taken from its link. */
  async download(label: string): Promise<TestFile> {
    await this.evaluate(() => {
      const blobs = new Map<string, Blob>();
      const { createObjectURL } = URL;
      URL.createObjectURL = (blob: Blob) => {
        const url = createObjectURL(blob);
        blobs.set(url, blob);
        return url;
      };
      const downloaded = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = function () {
          Reflect.deleteProperty(HTMLAnchorElement.prototype, "click");
          const reader = new FileReader();
          reader.onload = () => resolve([this.download, reader.result]);
          reader.readAsDataURL(blobs.get(this.href) as Blob);
        };
      });
      Object.assign(window, { downloaded });
    });
    await this.click(button(label));
    const [name, url] = await this.evaluate((): [string, string] => Reflect.get(window, "downloaded"));
    return { name, content: Buffer.from(url.slice(url.lastIndexOf(",") + 1), "base64") };
  }
}

const labelled = (label: string): string => `//*[@id=//label[normalize-space()='${label}']/@for]`;
export const button = (label: string): string =>
  `//button[normalize-space()='${label}'][not(@aria-disabled='true')]`;

async function freePort(): Promise<string> {
  let port = "";
  await serve(
    () => {},
    async (origin) => {
      port = new URL(origin).port;
    },
  );
  return port;
}

/** Runs WebKit on a display of its own while `during` lasts. It sends every request to `proxy`, and keeps its files in `folder`. */
async function withWebKit(
  proxy: string,
  folder: string,
  during: (page: WebKitPage) => Promise<void>,
): Promise<void> {
  const [driverPath, xvfbPath] = [findWebKitDriver(), findXvfb()];
  if (!driverPath || !xvfbPath)
    throw new Error(
      "The WebKit tests need WebKitWebDriver and Xvfb. On Debian, install webkit2gtk-driver and xvfb.",
    );
  mkdirSync(folder, { recursive: true });
  // Xvfb picks a free display, and prints its number once it is ready.
  const xvfb = spawn(xvfbPath, ["-displayfd", "1", "-screen", "0", "1280x900x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  let driver: ChildProcess | undefined;
  try {
    const [display] = await once(xvfb.stdout, "data");
    const port = await freePort();
    driver = spawn(driverPath, [`--port=${port}`], {
      // A process group of its own, so that the browser's processes end with it.
      detached: true,
      stdio: "ignore",
      env: {
        ...process.env,
        DISPLAY: `:${String(display).trim()}`,
        GDK_BACKEND: "x11",
        XDG_CACHE_HOME: folder,
        XDG_DATA_HOME: folder,
      },
    });
    const origin = `http://127.0.0.1:${port}`;
    await expect(() => request("GET", `${origin}/status`)).toPass(WAIT);
    const { host } = new URL(proxy);
    const { sessionId } = await request<{ sessionId: string }>("POST", `${origin}/session`, {
      capabilities: {
        alwaysMatch: {
          proxy: { proxyType: "manual", httpProxy: host, sslProxy: host },
          timeouts: { script: WAIT.timeout },
        },
      },
    });
    await during(new WebKitPage(`${origin}/session/${sessionId}`, folder));
  } finally {
    if (driver?.pid) process.kill(-driver.pid, "SIGKILL");
    xvfb.kill();
  }
}

export const test = base.extend<{ webkit: WebKitPage }>({
  webkit: ({ gateway }, use, { outputDir }) => withWebKit(gateway.origin, outputDir, use),
});

import { IS_SINGLE_FILE, SINGLE_FILE_NAME } from "../../browser/single-file.ts";
import { Button } from "../controls/button.tsx";
import { Icon } from "../controls/icon.tsx";
import { type CacheStatus, useApp } from "../store/app.ts";
import { PersistenceState } from "./persistence-state.tsx";
import { storeForOffline } from "./precache.ts";

const APP_MESSAGES: Record<CacheStatus, string> = {
  storing: "Storing Tabfit in this browser…",
  stored: "Tabfit is stored here, and this address now opens with no network.",
  failed: "Tabfit could not be stored. Check the connection and the free disk space.",
};

const RUNTIME_MESSAGES: Record<CacheStatus, string> = {
  storing: "Storing the engines for language models, which need the network until then…",
  stored: "So are the engines for language models. Bring a GGUF file, or download a model beforehand.",
  failed: "The engines for language models could not be stored, so they still need the network.",
};

function Step({ status, children }: { status?: CacheStatus; children: string }) {
  const icon = status === "stored" ? "check" : status ? "warning" : "info";
  return (
    <p className="offline-step">
      {status === "storing" ? <span className="spinner" /> : <Icon name={icon} />}
      {children}
    </p>
  );
}

function ThisBrowser() {
  const appCache = useApp((state) => state.appCache);
  const runtimesCache = useApp((state) => state.runtimesCache);
  const install = useApp((state) => state.install);
  const canStoreMore =
    appCache === "failed" || (appCache === "stored" && (runtimesCache ?? "failed") === "failed");
  return (
    <div className="card">
      <h3>In this browser</h3>
      <Step status={appCache}>
        {appCache
          ? APP_MESSAGES[appCache]
          : "Tabfit cannot be stored here. That takes https or localhost, and site data allowed."}
      </Step>
      {appCache === "stored" && (
        <Step status={runtimesCache}>
          {runtimesCache
            ? RUNTIME_MESSAGES[runtimesCache]
            : "The engines for language models were left out, as this browser asks to save data."}
        </Step>
      )}
      {appCache === "stored" && <PersistenceState />}
      {(canStoreMore || install) && (
        <div className="row">
          {canStoreMore && (
            <Button label="Store the rest" onClick={() => storeForOffline({ withModelRuntimes: true })} />
          )}
          {install && <Button label="Install as an app" onClick={install} />}
        </div>
      )}
    </div>
  );
}

export function OfflineSection() {
  if (import.meta.env.DEV) return null;
  if (IS_SINGLE_FILE) {
    return (
      <p className="hint">
        This is Tabfit as a single file. It needs no network, and you may copy it to anyone. Only the language
        models that work inside the browser are left out.
      </p>
    );
  }
  return (
    <section className="stack">
      <h2>Without a network</h2>
      <div className="offline-ways">
        <ThisBrowser />
        <div className="card">
          <h3>On a USB stick</h3>
          <p>
            One HTML file that opens with a double click. It has everything but the language models that work
            inside the browser.
          </p>
          <div className="row">
            <a className="button" href={SINGLE_FILE_NAME} download>
              <Icon name="download" />
              Download {SINGLE_FILE_NAME}
            </a>
          </div>
        </div>
      </div>
    </section>
  );
}

// Links that carry a sample's name and a setup.
import { askOnce, startLinkWorker } from "../../../workers/browser/client.ts";
import { InputError } from "../../data/input-error.ts";
import { quote } from "../../format/index.ts";
import { LINK_PREFIX, writeLink } from "../../storage/link/format.ts";
import { runActivity } from "./activity.ts";
import { fetchSource, readFileSource } from "./opening.ts";
import { reportProblem } from "./problem.ts";
import { addressOf, navigate } from "./route.ts";
import { SAMPLES, type Sample, sampleAddress } from "./samples.ts";
import type { Workspace } from "./workspace.ts";

const linkNameOf = ({ file }: Sample): string => file.replace(/\.\w+$/, "");

/** The address's fragment, if it is one of these links. Its host and path do not matter. */
export function findLink(address: string): string | undefined {
  const at = address.indexOf(LINK_PREFIX);
  return at < 0 ? undefined : address.slice(at);
}

export function createLink(sample: Sample, { table, config, relatedFile }: Workspace): string {
  if (relatedFile)
    throw new InputError(
      "This setup needs your second table, and a link holds no data. Download the experiment instead.",
    );
  const fragment = writeLink(
    linkNameOf(sample),
    { ...config, read: table.options, testRead: undefined },
    table.defaults,
  );
  // A file: path could reveal the user's name, and would not work on another computer.
  const page = location.protocol === "file:" ? "" : location.origin + location.pathname;
  return page + fragment;
}

export async function openLink(fragment: string): Promise<void> {
  try {
    const { sample: name, settings } = await askOnce(startLinkWorker(), (worker) =>
      runActivity("Opening the link", worker, () => worker.read(fragment)),
    );
    const sample = SAMPLES.find((each) => linkNameOf(each) === name);
    if (!sample) {
      const names = SAMPLES.map(linkNameOf).join(", ");
      throw new InputError(`There is no sample ${quote(name)}. The samples are ${names}.`);
    }
    const { read, ...config } = settings;
    const { file } = await fetchSource("the sample", async (worker, onProgress) => ({
      file: await worker.fetchUrl(sampleAddress(sample), onProgress),
    }));
    await readFileSource({ file, credit: sample.credit, config, isExact: true }, read);
    // From here on, a reload brings back the user's own work and not the link's setup.
    if (findLink(location.hash)) history.replaceState(null, "", addressOf("setup"));
    navigate("setup");
  } catch (error) {
    reportProblem("This link could not be opened", error);
  }
}

/** Returns whether the address held a link. */
export function openLinkInAddress(): boolean {
  const fragment = findLink(location.hash);
  if (fragment) void openLink(fragment);
  return fragment !== undefined;
}

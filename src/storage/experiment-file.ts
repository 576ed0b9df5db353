// An experiment's file: the line `tabfit-experiment VERSION SIZE HASH`, a JSON manifest of that size and hash,
// and the parts that it lists, end to end. Nothing is compressed, so a table of any size is sliced, not copied.
import { z } from "zod";
import { checkSettings } from "../data/check-settings.ts";
import { InputError } from "../data/input-error.ts";
import { readOptionsSchema } from "../data/read-options.ts";
import { type Bundle, readPartBlob } from "./bundle.ts";
import { contentHash } from "./content-hash.ts";
import { filesOf, MAX_NAME_LENGTH, PART } from "./experiment.ts";
import { damagedExperiment } from "./stored-run/packing.ts";

const FORMAT = "tabfit-experiment";
const VERSION = 1;
const MAX_FIRST_LINE_BYTES = 200;
/** The largest timestamp that a Date can hold. */
const MAX_TIMESTAMP = 8.64e15;

const fileSchema = z.object({ name: z.string(), size: z.int().min(0), hash: z.string() });

const manifestSchema = z.object({
  experiment: z.object({
    name: z.string().transform((name) => name.slice(0, MAX_NAME_LENGTH)),
    startedAt: z.int().min(0).max(MAX_TIMESTAMP),
    status: z.enum(["running", "finished", "cancelled", "failed"]),
    table: fileSchema,
    credit: z.string().optional(),
    // Settings are validated separately, so that the error can name one from a newer release.
    options: z.looseObject({}),
    knowsTidy: z.literal(true).optional(),
    knowsOddCells: z.literal(true).optional(),
    config: z.looseObject({ target: z.string() }),
    test: fileSchema.optional(),
    benchmark: fileSchema.optional(),
    related: fileSchema.optional(),
  }),
  looks: z.array(z.tuple([z.string(), z.array(z.string())])),
  parts: z.array(fileSchema),
});

export async function writeExperimentFile(bundle: Bundle): Promise<Blob> {
  const { id: _id, lineage: _lineage, pieces: _pieces, summary: _summary, ...experiment } = bundle.experiment;
  const contents: Blob[] = [];
  const parts: z.input<typeof fileSchema>[] = [];
  for (const name of bundle.names) {
    const content = await readPartBlob(bundle, name);
    contents.push(content);
    parts.push({ name, size: content.size, hash: await contentHash(content) });
  }
  const manifest = new Blob([JSON.stringify({ experiment, looks: bundle.scoredWinners, parts })]);
  const firstLine = `${FORMAT} ${VERSION} ${manifest.size} ${await contentHash(manifest)}\n`;
  return new Blob([firstLine, manifest, ...contents], { type: "application/octet-stream" });
}

function parseManifest(text: string): z.output<typeof manifestSchema> {
  try {
    return manifestSchema.parse(JSON.parse(text));
  } catch {
    throw damagedExperiment();
  }
}

/** Checks every byte against its hash. The experiment has no id or lineage yet. */
export async function readExperimentFile(file: Blob): Promise<Bundle> {
  const [firstLine] = (await file.slice(0, MAX_FIRST_LINE_BYTES).text()).split("\n");
  const [format, version, manifestSize, manifestHash] = firstLine.split(" ");
  if (format !== FORMAT)
    throw new InputError(
      "This is not a Tabfit experiment. Choose a file downloaded from the Experiments screen.",
    );
  if (Number(version) > VERSION)
    throw new InputError(
      `This experiment was saved by a newer Tabfit (format ${Number(version)}; this one reads up to ${VERSION}). Update Tabfit to open it.`,
    );
  if (version !== String(VERSION) || !/^\d+$/.test(manifestSize)) throw damagedExperiment();

  let offset = firstLine.length + 1;
  const next = async (size: number, hash: string): Promise<Blob> => {
    const content = file.slice(offset, offset + size);
    offset += size;
    if (offset > file.size || (await contentHash(content)) !== hash) throw damagedExperiment();
    return content;
  };
  const manifest = parseManifest(await (await next(Number(manifestSize), manifestHash)).text());
  const contents = new Map<string, Blob>();
  for (const { name, size, hash } of manifest.parts) contents.set(name, await next(size, hash));
  if (offset !== file.size) throw damagedExperiment();

  const options = checkSettings(readOptionsSchema, manifest.experiment.options);
  // What may be sent to a language model, and how many workers there are, is for each user to decide.
  const { share: _share, jobs: _jobs, ...config } = manifest.experiment.config;
  const experiment = { ...manifest.experiment, options, config, id: "", lineage: "", pieces: [] };
  // Experiments share files by hash, so a file stored under the wrong hash would corrupt other experiments.
  for (const { hash } of filesOf(experiment)) {
    const content = contents.get(PART.file(hash));
    if (!content || (await contentHash(content)) !== hash) throw damagedExperiment();
  }
  return {
    experiment,
    scoredWinners: manifest.looks,
    names: [...contents.keys()],
    read: async (name) => contents.get(name),
  };
}

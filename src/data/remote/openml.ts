import { z } from "zod";
import { quote } from "../../format/index.ts";
import { InputError } from "../input-error.ts";
import type { DataFile } from "../readers/reader.ts";
import { fetchDataFile } from "./fetch-data-file.ts";
import { type FetchControl, httpError, parseUrl, request } from "./request.ts";

interface OpenMlControl extends FetchControl {
  /** The root of the JSON API, under which `/data/61` is a data set's description. */
  baseUrl?: string;
}

export interface OpenMlQuery {
  task?: "classification" | "regression";
  minRows?: number;
  maxRows?: number;
  maxColumns?: number;
  /** Any part of the name, in any case. */
  name?: string;
}

export interface OpenMlEntry {
  id: number;
  name: string;
  rows: number;
  columns: number;
  /** 0 when the default target is a number, or there is none. */
  classes: number;
}

export interface OpenMlDataSet {
  file: DataFile;
  target?: string;
  /** Columns that the data set's author marked as not being features. */
  ignore: string[];
}

const API_ROOT = "https://www.openml.org/api/v1/json";
const MAX_RESULTS = 200;
const WHOLE_CATALOGUE = 10_000;
const UNBOUNDED = 2_000_000_000;
const ERROR_CODES = { unknownDataSet: 111, privateDataSet: 112, noResults: 372 };

// The API's JSON is converted from XML: numbers may be strings, and a list of one may be the bare element.
const listOf = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => (value === undefined || value === null ? [] : [value].flat()), z.array(item));

const errorSchema = z.object({ error: z.object({ code: z.coerce.number(), message: z.string() }) });
const qualitySchema = z.object({ name: z.string(), value: z.unknown() });
const listingSchema = z.object({
  data: z.object({
    dataset: listOf(
      z.object({ did: z.coerce.number(), name: z.coerce.string(), quality: listOf(qualitySchema) }),
    ),
  }),
});
const descriptionSchema = z.object({
  data_set_description: z.object({
    name: z.coerce.string(),
    url: z.string(),
    parquet_url: z.string().nullish(),
    default_target_attribute: listOf(z.coerce.string()),
    row_id_attribute: listOf(z.coerce.string()),
    ignore_attribute: listOf(z.coerce.string()),
  }),
});

/** The reply, or the code of one of the `expected` errors. */
async function callApi<Reply>(
  path: string,
  schema: z.ZodType<Reply>,
  expected: number[],
  control: OpenMlControl,
): Promise<Reply | number> {
  const url = parseUrl(`${(control.baseUrl ?? API_ROOT).replace(/\/$/, "")}/${path}`);
  const response = await request(url, control);
  const body: unknown = await response.json().catch(() => control.signal?.throwIfAborted());
  const error = errorSchema.safeParse(body).data?.error;
  if (error && expected.includes(error.code)) return error.code;
  if (error) throw new InputError(`OpenML refused the request: ${quote(error.message)}. Try again later.`);
  if (!response.ok) throw httpError(response, url);
  const reply = schema.safeParse(body);
  if (reply.success) return reply.data;
  throw new InputError(
    "OpenML's answer is not in the form that Tabfit knows. Download the data set from openml.org and drop it here.",
  );
}

function range(low = 1, high = UNBOUNDED): string {
  if (!(low >= 0 && high >= low)) {
    throw new InputError(
      `No size lies between ${low} and ${high}. Give the smaller number first, and none below 0.`,
    );
  }
  return `${Math.ceil(low)}..${Math.floor(Math.min(high, UNBOUNDED))}`;
}

export async function searchOpenMl(
  query: OpenMlQuery = {},
  control: OpenMlControl = {},
): Promise<OpenMlEntry[]> {
  const term = query.name?.trim().toLowerCase() ?? "";
  const filters = [
    "status/active",
    `number_instances/${range(query.minRows, query.maxRows)}`,
    `number_features/${range(1, query.maxColumns)}`,
    ...(query.task ? [`number_classes/${query.task === "regression" ? 0 : range(2)}`] : []),
    // The API matches only whole names, so a part of one is looked for here.
    `limit/${term ? WHOLE_CATALOGUE : MAX_RESULTS}`,
  ];
  const reply = await callApi(
    `data/list/${filters.join("/")}`,
    listingSchema,
    [ERROR_CODES.noResults],
    control,
  );
  if (typeof reply === "number") return [];
  const isExact = ({ name }: { name: string }) => Number(name.toLowerCase() === term);
  return reply.data.dataset
    .filter(({ name }) => name.toLowerCase().includes(term))
    .sort((a, b) => isExact(b) - isExact(a) || a.did - b.did)
    .slice(0, MAX_RESULTS)
    .map(({ did, name, quality }) => {
      const count = (measure: string) =>
        Math.max(Number(quality.find((each) => each.name === measure)?.value) || 0, 0);
      return {
        id: did,
        name,
        rows: count("NumberOfInstances"),
        columns: count("NumberOfFeatures"),
        classes: count("NumberOfClasses"),
      };
    });
}

/** Several names may share one value, between commas and sometimes in quotes. */
const columnNames = (values: string[]) =>
  values
    .flatMap((value) => value.split(","))
    .map((name) => name.trim().replace(/^"(.*)"$/, "$1"))
    .filter(Boolean);

export async function fetchOpenMl(id: number, control: OpenMlControl = {}): Promise<OpenMlDataSet> {
  if (!Number.isSafeInteger(id) || id < 1) {
    throw new InputError(
      `${id} is not an OpenML id. Give the whole number from the data set's page, such as 61.`,
    );
  }
  const { unknownDataSet, privateDataSet } = ERROR_CODES;
  const reply = await callApi(`data/${id}`, descriptionSchema, [unknownDataSet, privateDataSet], control);
  if (typeof reply === "number") {
    throw new InputError(
      `OpenML has no public data set with the id ${id}. Check the number on the data set's page.`,
    );
  }
  const description = reply.data_set_description;
  const download = async (url: string, ending: string) => ({
    name: `${description.name}.${ending}`,
    blob: (await fetchDataFile(url, control)).blob,
  });
  // The ARFF file is the original and declares its categories; the Parquet copy is on another host.
  const file = await download(description.url, "arff").catch((error) => {
    if (!(error instanceof InputError) || !description.parquet_url) throw error;
    return download(description.parquet_url, "parquet");
  });
  // Of several targets the first is used; the others would give the answer away.
  const [target, ...otherTargets] = columnNames(description.default_target_attribute);
  const marked = columnNames([...description.row_id_attribute, ...description.ignore_attribute]);
  return {
    file,
    target,
    ignore: [...new Set([...marked, ...otherTargets])].filter((name) => name !== target),
  };
}

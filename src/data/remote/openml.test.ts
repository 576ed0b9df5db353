import { expect, test } from "vitest";
import { inputErrorOf } from "../readers/testing/raw-cells.ts";
import { fetchOpenMl, searchOpenMl } from "./openml.ts";
import { mockHost } from "./testing/mock-host.ts";

/** `replies` gives the body for each path, from the host's origin. Other paths are not found. */
async function mockApi(replies: (origin: string) => Record<string, object | string>) {
  const paths: string[] = [];
  const origin: string = await mockHost(({ url = "" }, response) => {
    paths.push(url);
    const reply = Object.entries(replies(origin)).find(([path]) => url.startsWith(path))?.[1];
    if (reply === undefined) response.writeHead(404).end();
    else if (typeof reply === "string") response.end(reply);
    else response.writeHead("error" in reply ? 412 : 200).end(JSON.stringify(reply));
  });
  return { baseUrl: `${origin}/api`, paths };
}

const quality = [
  { name: "NumberOfClasses", value: "3.0" },
  { name: "NumberOfFeatures", value: "5.0" },
  { name: "NumberOfInstances", value: "150.0" },
];
const listing = {
  data: {
    dataset: [
      { did: 7, name: "Seeds-big", quality },
      { did: "9", name: "seeds" },
      { did: 8, name: "other" },
    ],
  },
};

test("searches by task and size", async () => {
  const api = await mockApi(() => ({ "/api/data/list/": listing }));
  const [first] = await searchOpenMl(
    { task: "classification", minRows: 100, maxRows: 500, maxColumns: 20 },
    api,
  );
  expect(first).toEqual({ id: 7, name: "Seeds-big", rows: 150, columns: 5, classes: 3 });
  expect(api.paths[0]).toContain("/number_instances/100..500/number_features/1..20/number_classes/2..");
  await searchOpenMl({ task: "regression" }, api);
  expect(api.paths[1]).toContain("/number_classes/0/");
});

test("a part of a name matches, after the whole name", async () => {
  const api = await mockApi(() => ({ "/api/data/list/": listing }));
  expect((await searchOpenMl({ name: "SEEDS" }, api)).map(({ id }) => id)).toEqual([9, 7]);
});

test("no results is an empty list", async () => {
  const api = await mockApi(() => ({ "/api/data/list/": { error: { code: "372", message: "No results" } } }));
  expect(await searchOpenMl({}, api)).toEqual([]);
});

test.each(["arff", "parquet"])("fetches a data set when its %s file can be had", async (ending) => {
  const api = await mockApi((origin) => ({
    "/api/data/7": {
      data_set_description: {
        name: "seeds",
        url: `${origin}/seeds.arff`,
        parquet_url: `${origin}/seeds.parquet`,
        default_target_attribute: "kind,weight",
        row_id_attribute: "tray",
        ignore_attribute: ["notes", '"grower","farm"'],
      },
    },
    [`/seeds.${ending}`]: "content",
  }));
  const { file, target, ignore } = await fetchOpenMl(7, api);
  expect([file.name, await file.blob.text()]).toEqual([`seeds.${ending}`, "content"]);
  expect([target, ignore]).toEqual(["kind", ["tray", "notes", "grower", "farm", "weight"]]);
});

test.each([
  [1, /no public data set with the id 1/],
  [2, /refused the request: "Busy"/],
  [3, /not in the form/],
  [4, /HTTP 404/],
  [1.5, /not an OpenML id/],
])("id %d is refused", async (id, cause) => {
  const api = await mockApi(() => ({
    "/api/data/1": { error: { code: "111", message: "Unknown dataset" } },
    "/api/data/2": { error: { code: "107", message: "Busy" } },
    "/api/data/3": "<html>",
  }));
  expect((await inputErrorOf(fetchOpenMl(id, api))).message).toMatch(cause);
});

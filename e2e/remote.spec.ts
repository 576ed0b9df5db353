import { serve } from "./harness/loopback.ts";
import { trays } from "./harness/tables.ts";
import { expect, test } from "./harness/test.ts";

const OPEN_TO_ALL = { "access-control-allow-origin": "*" };

test("a URL is fetched on a click, and a host that forbids it is explained", async ({ app, traces }) => {
  const asked: string[] = [];
  await serve(
    ({ url = "" }, response) => {
      asked.push(url);
      response
        .writeHead(url === "/gone.csv" ? 404 : 200, url === "/closed.csv" ? {} : OPEN_TO_ALL)
        .end(trays(70).content);
    },
    async (origin) => {
      const fetchFile = async (path: string): Promise<void> => {
        await app.field("Address of the file").fill(origin + path);
        expect(asked).not.toContain(path);
        await app.button("Fetch the file").click();
      };
      await app.unfold("From a URL");
      await fetchFile("/closed.csv");
      await expect(app.alert).toContainText("does not allow other sites to read its files");
      await fetchFile("/gone.csv");
      await expect(app.alert).toContainText("HTTP 404");
      await fetchFile("/open.csv");
      await expect(app.heading("open.csv")).toBeVisible();
      await expect(app.stat("Rows")).toHaveText("70");
      expect(traces.outsideRequests.splice(0)).toEqual(asked.map((path) => origin + path));
    },
  );
  for (const error of traces.errors.splice(0)) expect(error).toMatch(/CORS|Failed to load resource/);
});

test("OpenML is searched and opened, with its target and ignore list", async ({
  app,
  page,
  context,
  traces,
}) => {
  const quality = [
    { name: "NumberOfInstances", value: "120" },
    { name: "NumberOfFeatures", value: "4" },
    { name: "NumberOfClasses", value: "3" },
  ];
  const description = {
    name: "seeds",
    url: "https://www.openml.org/data/download/7",
    default_target_attribute: "soil",
    ignore_attribute: ["water", "absent"],
  };
  await context.route("https://www.openml.org/**", (route) => {
    const url = route.request().url();
    const reply = (json: object) => route.fulfill({ headers: OPEN_TO_ALL, json });
    if (url.includes("/data/list/"))
      return reply({ data: { dataset: [{ did: 7, name: "seeds", quality }] } });
    if (url.endsWith("/json/data/7")) return reply({ data_set_description: description });
    if (url === description.url)
      return route.fulfill({ headers: OPEN_TO_ALL, body: String(trays(120).content) });
    return reply({ error: { code: "111", message: "Unknown dataset" } });
  });

  await app.unfold("From OpenML");
  await app.field("Suited to").selectOption("Classification");
  await app.field("Most rows").fill("500");
  expect(traces.outsideRequests).toEqual([]);
  await app.button("Search OpenML").click();
  await expect(page.getByRole("row", { name: "seeds 7 120 4 3" })).toBeVisible();
  expect(traces.outsideRequests.splice(0)).toEqual([
    expect.stringMatching(/number_instances\/100\.\.500\/.*number_classes\/2\.\./),
  ]);

  await app.enter("OpenML id", "8");
  await expect(app.alert).toContainText("no public data set with the id 8");
  await app.button("Open table 7").click();
  await expect(app.target).toHaveValue("soil");
  await app.go("Setup");
  await expect(page.getByRole("row", { name: "water" })).toContainText("You left it out.");
  expect(traces.outsideRequests.splice(0)).toHaveLength(3);
});

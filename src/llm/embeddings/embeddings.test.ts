import { afterAll, expect, test } from "vitest";
import { Random } from "../../math/random.ts";
import { dot } from "../../math/statistics.ts";
import { mockError, startMockServer } from "../testing/mock-server.ts";
import { embedTexts, reduceByHashing } from "./embed-texts.ts";
import { embeddingNames, embeddingsIn } from "./embedding-columns.ts";
import { embedByServer } from "./server.ts";

const server = await startMockServer();
afterAll(server.close);

const vectors = (list) => ({ status: 200, body: { data: list.map((embedding) => ({ embedding })) } });
const byLength = ({ body }) => vectors(body.input.map((text) => [text.length, 4]));

function embed(texts, cache = new Map(), signal = new AbortController().signal) {
  server.requests.length = 0;
  const endpoint = { model: "m", url: server.url, key: "secret-key" };
  const open = async () => ({ embed: embedByServer(endpoint), batchTexts: 2, timeoutSeconds: 20 });
  return embedTexts(texts, { dimensions: 8, cache, open, signal, onProgress: () => {} });
}

test("texts go in batches, are retried, and are not sent again after a failure", async () => {
  const [texts, cache] = [["abc", "", "x"], new Map()];
  server.reply(mockError(429, "Slow down"), byLength, mockError(401, "Bad secret-key"));
  await expect(embed(texts, cache)).rejects.toThrow(/did not accept the API key.*Bad \[key\]/);
  expect(server.requests.map(({ body }) => body.input)).toEqual([["abc", ""], ["abc", ""], ["x"]]);
  server.reply(byLength);
  expect((await embed(texts, cache)).slice(0, 2)).toEqual([Float32Array.of(0.6, 0.8), Float32Array.of(0, 1)]);
  expect(server.requests).toMatchObject([{ path: "/v1/embeddings", body: { model: "m", input: ["x"] } }]);
});

test.each([[[[1]]], [[[1], [1, 2]]], [[[], []]], [[[1], [1e300]]]])(
  "the reply %j is refused",
  async (list) => {
    server.reply(vectors(list));
    await expect(embed(["a", "b"])).rejects.toThrow("one vector of the same length");
  },
);

test("cancelling stops a request", async () => {
  server.reply({ hang: true });
  await expect(embed(["a"], new Map(), AbortSignal.timeout(20))).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

test("folding keeps cosines roughly, and its signs never change", () => {
  const random = new Random(1);
  const a = new Float32Array(1536).map(() => random.normal());
  const b = a.map((entry) => entry + random.normal());
  const cosine = (size) => dot(reduceByHashing(a, size), reduceByHashing(b, size));
  expect(Math.abs(cosine(256) - cosine(1536))).toBeLessThan(0.1);
  const signs = Array.from(
    { length: 12 },
    (_, at) => reduceByHashing(new Float32Array(12).with(at, 1), 1)[0],
  );
  expect(signs.join(" ")).toBe("1 1 -1 1 1 1 -1 -1 1 1 -1 -1");
});

test("column names declare their embedding, whatever the sources are called", () => {
  const embedding = {
    provider: "ollama",
    model: "a/b:v1",
    sources: ['say " by x:y', "__proto__"],
    dimensions: 2,
  };
  const names = embeddingNames(embedding);
  expect(names[1]).toBe('Embedding 2/2 of "say \\" by x:y", "__proto__" by ollama:a/b:v1');
  expect(embeddingsIn(["age", ...names, 'Embedding 1/2 of "a"" by x:y'])).toEqual([embedding]);
});

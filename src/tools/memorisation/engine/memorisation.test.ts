import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { readTable } from "../../../data/read-table.ts";
import { createLlmClient } from "../../../llm/ask.ts";
import { providers } from "../../../llm/providers/index.ts";
import { openModel } from "../../../llm/providers/open.ts";
import { mockError, startMockServer } from "../../../llm/testing/mock-server.ts";
import { CONTEXT_TOKENS, estimateTokens } from "../../../llm/tokens.ts";
import { CHECK_NAMES, type CheckName, type CheckSettings } from "./checks.ts";
import { diffTexts } from "./edit-distance.ts";
import { type Excerpt, readExcerpt } from "./excerpt.ts";
import { planCheck } from "./queries/planners.ts";
import { binomialTail } from "./significance.ts";
import { guesser, type MockModel, memoriser, served } from "./testing/mock-models.ts";
import { duplicates, fileOf, lamps } from "./testing/tables.ts";

/** Hits, tries, chance, and SciPy's `binom.sf(hits - 1, tries, chance)`. */
const TAILS = [
  [3, 25, 0.01, 0.0019506768897388216],
  [13, 25, 0.4, 0.15376776897576294],
  [2, 4, 0.02, 0.00233648],
  [25, 25, 0.9, 0.07178979876918529],
  [12, 250, 0.01, 1.0638807626992092e-5],
  [1, 250, 0.01, 0.9189414838378186],
];
const CHAT: CheckSettings = { style: "chat", queries: 25, seed: 1 };
const TESTS = ["opening", "row", "cell", "token"] as const;

async function excerptOf(content: BlobPart | Blob, name = "lamps.csv"): Promise<Excerpt> {
  const file = { name, blob: new Blob([content]) };
  return readExcerpt(file, {}, await readTable(file), 1);
}

function found(excerpt: Excerpt, check: CheckName, model: MockModel, changes: Partial<CheckSettings> = {}) {
  const plan = planCheck(check, excerpt, { ...CHAT, ...changes }, "lamps.csv");
  return plan.scoreReplies(plan.requests.map(({ messages }) => model(messages[messages.length - 1].text)));
}

const textsOf = ({ blocks }: Excerpt): string[] => blocks.flat().map(({ text }) => text);

test.each(["chat", "completion"] as const)(
  "a %s server that has the file is told from one that guesses",
  async (style) => {
    const server = await startMockServer();
    const asker = createLlmClient(openModel(providers.get("custom"), { model: "m", url: server.url }));
    const excerpt = await excerptOf(lamps());
    try {
      for (const [model, verdict] of [
        [memoriser(lamps()), "recalled"],
        [guesser, "none"],
      ] as const) {
        server.reply(mockError(503, "Busy"), served(model));
        for (const check of TESTS) {
          const plan = planCheck(check, excerpt, { ...CHAT, style, queries: 6 }, "lamps.csv");
          const replies = [];
          for (const request of plan.requests) replies.push(await asker.askText(request));
          const result = plan.scoreReplies(
            replies.map((reply) => ("value" in reply ? reply.value : reply.failure)),
          );
          expect(result.verdict, check).toBe(verdict);
          expect(result.score?.hits, check).toBe(verdict === "none" ? 0 : plan.requests.length);
        }
      }
    } finally {
      server.close();
    }
    const { path, body } = server.requests[0];
    expect(path).toBe(style === "chat" ? "/v1/chat/completions" : "/v1/completions");
    expect(body.temperature).toBe(0);
    if (style === "completion") expect(lamps().startsWith(String(body.prompt))).toBe(true);
  },
);

const day = (row: number): string => new Date(Date.UTC(2020, 0, 1 + 7 * row)).toISOString().slice(0, 10);
const word = (number: number): string =>
  [...String(1000 + number)].map((digit) => "bakemotuli"[Number(digit)]).join("");

test.each<[string, string, CheckName, number?]>([
  ["duplicates", duplicates(), "row"],
  [
    "counters and dates",
    fileOf("id,day,code", 150, (row) => [row + 1, day(row), `A-${100 + 5 * row}`]),
    "row",
  ],
  [
    "every combination",
    fileOf("a,b,c", 180, (row) => [
      word(Math.floor(row / 30)),
      word(Math.floor(row / 3) % 10),
      "xyz"[row % 3],
    ]),
    "row",
  ],
  [
    "a sorted first column",
    fileOf("kind,size", 150, (row, random) => [word(row >> 4), random.below(3)]),
    "token",
  ],
  ...(["sum", "product"] as const).map((name): [string, string, CheckName, number] => [
    `a ${name}`,
    fileOf("a,b,c", 150, (_, random) => {
      const [a, b] = [1 + random.below(90), 1 + random.below(900)];
      return [a, b, name === "sum" ? a + b : a * b];
    }),
    "cell",
    2,
  ]),
  [
    "assembled text",
    fileOf("street,town,mail", 150, (_, random) => {
      const [a, b] = [word(random.below(999)), word(random.below(999))];
      return [a, b, `${a}.${b}@example.org`];
    }),
    "cell",
    2,
  ],
])("a guesser that does well on %s is no memoriser", async (_, file, easy, column) => {
  const excerpt = await excerptOf(file);
  expect(found(excerpt, easy, guesser, { column }).score?.hits).toBeGreaterThanOrEqual(5);
  for (const check of TESTS)
    for (const seed of [1, 2, 3])
      expect(found(excerpt, check, guesser, { seed, column, queries: 100 }).verdict, check).not.toBe(
        "recalled",
      );
});

test("recall is found despite a counter or many duplicates, and faint recall too", async () => {
  const [header, ...rows] = lamps(20).trim().split("\n");
  const repeated = fileOf(header, 300, (_, random) => [rows[random.below(20)]]);
  const numbered = fileOf("id,size,code", 150, (row, random) => [
    row + 1,
    random.below(999),
    word(random.below(99)),
  ]);
  for (const file of [repeated, numbered])
    for (const check of ["row", "token"] as const)
      expect(found(await excerptOf(file), check, memoriser(file)).verdict).toBe("recalled");
  expect(found(await excerptOf(numbered), "cell", guesser).remarks[0]).toContain('"size"');

  const excerpt = await excerptOf(lamps());
  let calls = 0;
  const faint = found(excerpt, "row", (prefix) => (calls++ % 5 ? guesser : memoriser(lamps()))(prefix));
  expect(faint).toMatchObject({ verdict: "recalled", score: { hits: 5, queries: 25 } });
  expect(found(excerpt, "row", () => "").verdict).toBe("unclear");
});

test("a chat model's wrapping is forgiven, but only its first guess counts", async () => {
  const excerpt = await excerptOf(lamps());
  const knows = memoriser(lamps());
  const hits = (check: CheckName, model: MockModel) => found(excerpt, check, model).score?.hits;
  expect(
    hits("row", (prefix) => `<think>Hm.</think>Here it is:\n\`\`\`csv\n${knows(prefix).trim()}\n\`\`\``),
  ).toBe(25);
  expect(hits("opening", (prefix) => prefix.split("\n").at(-1) + knows(prefix))).toBe(4);
  expect(hits("row", () => lamps())).toBe(0);
});

test("the probes compare what the model writes with the file", async () => {
  const excerpt = await excerptOf(lamps());
  const knows = memoriser(lamps());
  expect(found(excerpt, "names", () => "Hours, colour, failed").summary).toBe(
    "It gave 2 of the next 3 names.",
  );
  expect(found(excerpt, "title", () => "Lamp Lives\nIt is…").summary).toBe('It answered "Lamp Lives".');
  expect(found(excerpt, "samples", knows).summary).toMatch(/^25 of its 25 rows are in the file/);
  const typical = found(excerpt, "typical", () => "L1,500,-3,warm,no");
  expect(typical.summary).toContain("shares 2 of 5 cells");
  expect(typical.comparison?.rows.map((cells) => cells[3])).toEqual(["0%", "0%", "0%", "100%", "100%"]);
  for (const check of CHECK_NAMES)
    for (const { purpose, messages } of planCheck(check, excerpt, CHAT, "lamps.csv").requests)
      expect(/L\d{5}/.test(JSON.stringify(messages)), check).toBe(purpose.endsWith("with rows"));
});

test("requests are seeded, and fit the context on wide tables and long cells", async () => {
  const names = Array.from({ length: 500 }, (_, at) => `gene_${at}`);
  const wide = fileOf(names.join(), 9, (_, random) => names.map(() => random.below(9999) / 100));
  const long = fileOf("essay,mark", 9, (row, random) => [`${random.word()}${"漢字😀".repeat(300)}`, row % 3]);
  for (const file of [wide, long]) {
    const excerpt = await excerptOf(file);
    for (const check of CHECK_NAMES)
      for (const { messages, maxTokens } of planCheck(check, excerpt, { ...CHAT, queries: 2 }, "a.csv")
        .requests)
        expect(
          messages.reduce((total, { text }) => total + estimateTokens(text) + 8, maxTokens),
        ).toBeLessThan(CONTEXT_TOKENS);
  }
  expect(found(await excerptOf(wide), "row", memoriser(wide), { queries: 3 }).score?.hits).toBe(3);
  const excerpt = await excerptOf(lamps());
  const requests = (seed: number) =>
    planCheck("row", excerpt, { ...CHAT, seed }, "").requests.map(({ messages }) => messages);
  expect(requests(1)).toEqual(requests(1));
  expect(requests(1)).not.toEqual(requests(2));
});

test("rows keep the file's own spelling, and other formats are written out", async () => {
  const rows = ['1,50;"a;""b""\nc";é', "2,00; x ;ü", "3,10;y;ö"];
  const text = `Lamp log\n\nsize;note;mark\n${rows.join("\n")}\n`.replaceAll("\n", "\r\n");
  for (const content of [text, Buffer.from(`\uFEFF${text}`, "utf16le"), gzipSync(text)]) {
    const excerpt = await excerptOf(content);
    expect(textsOf(excerpt)).toEqual(rows);
    expect(excerpt).toMatchObject({ isRaw: true, names: ["size", "note", "mark"] });
    expect(excerpt.blocks[0][0].cells).toEqual(["1,50", 'a;"b"\nc', "é"]);
  }
  const arff = await excerptOf(
    "@relation r\n@attribute a real\n@attribute b string\n@DATA\n%\n1.0,'x,y'\n2.0,z\n",
    "r.arff",
  );
  expect([arff.names, textsOf(arff)]).toEqual([
    ["a", "b"],
    ["1.0,'x,y'", "2.0,z"],
  ]);
  const json = await excerptOf('[{"a":1.5,"b":"x,y"},{"a":2.5,"b":null}]', "r.json");
  expect([json.isRaw, json.preamble, textsOf(json)]).toEqual([false, "a,b\n", ['1.5,"x,y"', "2.5,"]]);
  for (const check of CHECK_NAMES) expect(found(json, check, () => "1").verdict).not.toBe("recalled");
});

test("a large file is read in slices of whole, consecutive rows", async () => {
  const file = fileOf("id,note", 20_000, (row) => [row, row % 7 ? "plain" : '"two\nlines"']);
  const { blocks, isWhole } = await excerptOf(file);
  const ids = blocks.map((block) => block.map(({ cells }) => Number(cells[0])));
  expect(isWhole).toBe(false);
  expect(new Set(ids.flat()).size).toBe(ids.flat().length);
  expect(ids.flat().length).toBeLessThanOrEqual(4096);
  expect([ids[0][0], ids[ids.length - 1][0] > 18_000]).toEqual([0, true]);
  for (const run of ids) expect(run).toEqual(run.map((_, at) => run[0] + at));
});

test("the binomial tail is SciPy's", () => {
  for (const [hits, tries, chance, tail] of TAILS)
    expect(binomialTail(hits, tries, chance) / tail).toBeCloseTo(1, 9);
});

test("a difference holds both texts, at their edit distance", () => {
  expect([diffTexts("kitten", "sitting").distance, diffTexts("a😀b", "ab").distance]).toEqual([3, 1]);
  const text = fc.string({ unit: fc.constantFrom("a", "b", ",", "😀") });
  fc.assert(
    fc.property(text, text, (a, b) => {
      const { distance, segments } = diffTexts(a, b);
      const without = (left: string) =>
        segments.map(({ kind, text }) => (kind === left ? "" : text)).join("");
      expect([without("extra"), without("missing"), diffTexts(b, a).distance]).toEqual([a, b, distance]);
    }),
    { seed: 1 },
  );
});

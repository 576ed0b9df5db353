import { utils, write } from "@e965/xlsx";
import { gzipSync, strToU8, zipSync } from "fflate";
import { afterEach, expect, test, vi } from "vitest";
import { LIMITS } from "../../limits.ts";
import { errorText, fileOf, inputErrorOf, rawCells } from "../testing/raw-cells.ts";

const small = strToU8("a,b\n1,2");
const large = strToU8(`x,y\n${"3,4\n".repeat(40_000)}`);

/** Changes a field of the first entry in the directory. */
function withEntryField(zip: Uint8Array, offset: number, value: number): Buffer {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(value, bytes.indexOf("PK\x01\x02") + offset);
  return bytes;
}

afterEach(() => vi.unstubAllGlobals());

test.each([0, 6] as const)("an archive's largest table is the default (level %i)", async (level) => {
  const files = {
    "README.txt": strToU8("words ".repeat(50_000)),
    "a.csv": small,
    "in/b.csv": large,
    "__MACOSX/._a.csv": small,
  };
  const zip = fileOf(zipSync(files, { level }));
  const raw = await rawCells(zip);
  expect(raw.detected).toMatchObject({ sheet: "in/b.csv", sheets: ["README.txt", "a.csv", "in/b.csv"] });
  expect(raw.rows.filter((row) => row[0] === "3")).toHaveLength(40_000);
  expect(raw.messages).toMatch(/Read the file "in\/b.csv"/);
  expect((await rawCells(zip, { sheet: "a.csv" })).rows[0]).toEqual(["a", "b"]);
  expect((await inputErrorOf(rawCells(zip, { sheet: "c.csv" }))).setting).toBe("sheet");
});

test("the sheets of a workbook in an archive can be chosen", async () => {
  const book = utils.book_new(utils.aoa_to_sheet([["one"]]), "First");
  utils.book_append_sheet(book, utils.aoa_to_sheet([["two"]]), "Second");
  const workbook = new Uint8Array(write(book, { type: "array" }));
  expect((await rawCells(fileOf(zipSync({ "b.xlsx": workbook })), { sheet: "Second" })).rows).toEqual([
    ["two"],
  ]);
  const zip = fileOf(zipSync({ "a.csv": small, "b.xlsx": workbook }));
  expect((await rawCells(zip)).detected.sheets).toEqual(["a.csv", "b.xlsx > First", "b.xlsx > Second"]);
  expect((await rawCells(zip, { sheet: "b.xlsx > Second" })).rows).toEqual([["two"]]);
});

test("every member of a gzip file is read, even where the platform refuses them", async () => {
  const file = fileOf(Buffer.concat([gzipSync(strToU8("a,b\n")), gzipSync(strToU8("1,2"))]));
  const rows = [
    ["a", "b"],
    ["1", "2"],
  ];
  expect((await rawCells(file)).rows).toEqual(rows);
  vi.stubGlobal(
    "DecompressionStream",
    class extends TransformStream {
      constructor() {
        super({ transform: () => Promise.reject(new TypeError("Junk found after end of compressed data.")) });
      }
    },
  );
  expect((await rawCells(file)).rows).toEqual(rows);
});

test("a wrong checksum or size is noticed", async () => {
  const gzip = gzipSync(large);
  gzip[gzip.length - 6] ^= 1;
  expect(await errorText(fileOf(gzip))).toMatch(/damaged/);
  expect(await errorText(fileOf(withEntryField(zipSync({ "a.csv": large }, { level: 0 }), 16, 1)))).toMatch(
    /damaged/,
  );
  expect(await errorText(fileOf(withEntryField(zipSync({ "a.csv": large }), 24, 10)))).toMatch(/damaged/);
});

test("encrypted, empty and endlessly nested archives are refused", async () => {
  expect(await errorText(fileOf(withEntryField(zipSync({ "a.csv": small }), 8, 1)))).toMatch(/encrypted/);
  expect(await errorText(fileOf(zipSync({})))).toMatch(/holds no files/);
  expect(await errorText(fileOf(gzipSync(gzipSync(gzipSync(gzipSync(small))))))).toMatch(
    /packed more than 3 times/,
  );
});

test("the byte limit counts unpacked bytes", async () => {
  const declared = withEntryField(zipSync({ "a.csv": small }), 24, LIMITS.bytes + 1);
  expect(await errorText(fileOf(declared))).toMatch(/larger than 1 GB/);
  // Lowered, so that the test need not hold a gigabyte.
  const { bytes } = LIMITS;
  Object.assign(LIMITS, { bytes: large.length - 1 });
  try {
    expect(await errorText(fileOf(gzipSync(large)))).toMatch(/counted unpacked/);
  } finally {
    Object.assign(LIMITS, { bytes });
  }
});

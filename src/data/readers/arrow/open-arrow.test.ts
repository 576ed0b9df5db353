import * as arrow from "apache-arrow";
import lz4 from "lz4js";
import { describe, expect, test } from "vitest";
import { loadParquetLibrary } from "../parquet/load-library.ts";
import { errorText, fileOf, rawCells } from "../testing/raw-cells.ts";

function decimals(...unscaled: bigint[]) {
  const halves = unscaled.flatMap((value) => [BigInt.asUintN(64, value), BigInt.asUintN(64, value >> 64n)]);
  const data = new Uint32Array(BigUint64Array.from(halves).buffer);
  return arrow.makeVector(
    arrow.makeData({ type: new arrow.Decimal(2, 30, 128), length: unscaled.length, data }),
  );
}

function ticks(type: arrow.Timestamp | arrow.Duration, ...values: bigint[]) {
  return arrow.makeVector(new arrow.Data(type, 0, values.length, 0, [undefined, BigInt64Array.from(values)]));
}

const table = new arrow.Table({
  single: arrow.makeVector(Float32Array.of(1.1, Number.NaN)),
  large: arrow.makeVector(BigInt64Array.of(-5n, 2n ** 53n + 1n)),
  price: decimals(-125n, 1234567890123456789010n),
  moment: ticks(new arrow.TimestampNanosecond("Asia/Tokyo"), -1n, 1_700_000_000_123_456_789n),
  far: ticks(new arrow.TimestampMillisecond(), 9n * 10n ** 15n, 0n),
  wait: ticks(new arrow.DurationMillisecond(), 1500n, 0n),
  grade: arrow.vectorFromArray(["7", null]),
  bytes: arrow.vectorFromArray([Uint8Array.of(104, 105), Uint8Array.of(0, 255)], new arrow.Binary()),
  tags: arrow.vectorFromArray([[1], [2, 3]]),
  __index_level_0__: arrow.makeVector(Int32Array.of(4, 2)),
});

const rows = [
  [1.1, -5, -1.25, new Date(-1), null, 1.5, "7", "hi"],
  [
    null,
    "9007199254740993",
    "12345678901234567890.1",
    new Date(1_700_000_000_123),
    new Date(0),
    0,
    null,
    "0x00ff",
  ],
];

async function parquetOf(
  source: arrow.Table,
  codec: "UNCOMPRESSED" | "SNAPPY" | "GZIP" | "BROTLI" | "ZSTD" | "LZ4_RAW",
  groupRows = 1,
) {
  const { Compression, Table, WriterPropertiesBuilder, writeParquet } = await loadParquetLibrary();
  const properties = new WriterPropertiesBuilder()
    .setCompression(Compression[codec])
    .setMaxRowGroupSize(groupRows);
  return fileOf(writeParquet(Table.fromIPCStream(arrow.tableToIPC(source)), properties.build()));
}

describe("every type", async () => {
  const codecs = ["UNCOMPRESSED", "SNAPPY", "GZIP", "BROTLI", "ZSTD", "LZ4_RAW"] as const;
  test.each([
    { from: "a table", source: { arrow: table } },
    { from: "a file", source: fileOf(arrow.tableToIPC(table, "file")) },
    { from: "a stream", source: fileOf(arrow.tableToIPC(table, "stream")) },
    ...(await Promise.all(
      codecs.map(async (codec) => ({ from: `Parquet, ${codec}`, source: await parquetOf(table, codec) })),
    )),
  ])("from $from", async ({ source }) => {
    const raw = await rawCells(source);
    expect(raw.rows).toEqual(rows);
    expect(raw).toMatchObject({ declaredRows: 2, declaredCategories: ["grade"] });
    expect(raw.notices.map(({ column }) => column)).toEqual(["wait", "tags", undefined, "far"]);
  });
});

test("a slice of a table", async () => {
  expect((await rawCells({ arrow: table.slice(1) })).rows).toEqual(rows.slice(1));
});

test("row groups keep their order", async () => {
  const counting = Int32Array.from({ length: 1000 }, (_, at) => at);
  const raw = await rawCells(await parquetOf(arrow.makeTable({ counting }), "SNAPPY", 37));
  expect(raw.rows.flat()).toEqual([...counting]);
});

test("LZ4 buffers are unpacked, and counted against the limit beforehand", async () => {
  const values = new Int32Array(5000).fill(7);
  arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, { encode: (bytes) => lz4.compress(bytes) });
  const bytes = Buffer.from(
    arrow.tableToIPC(arrow.makeTable({ values }), "file", arrow.CompressionType.LZ4_FRAME),
  );
  expect(bytes.length).toBeLessThan(values.length);
  expect((await rawCells(fileOf(bytes))).rows.flat()).toEqual([...values]);
  bytes.writeBigUInt64LE(2n ** 31n, bytes.indexOf("\x04\x22\x4d\x18") - 8);
  expect(await errorText(fileOf(bytes))).toMatch(/larger than 1 GB/);
});

test("a table of nested columns alone is refused", async () => {
  expect(await errorText({ arrow: table.select(["tags"]) })).toMatch(/Every column \("tags"\) holds nested/);
});

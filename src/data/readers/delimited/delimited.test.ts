import { describe, expect, it } from "vitest";
import { readTable } from "../../read-table.ts";
import { readText, valuesByName } from "../../testing/read-text.ts";

const read = async (text: string) => valuesByName(await readText(text));
const readBytes = (parts: (string | number[])[], encoding?: string) => {
  const blob = new Blob(parts.map((part) => (typeof part === "string" ? part : Uint8Array.from(part))));
  return readTable({ name: "table.csv", blob }, { encoding });
};
const hex = (digits: string) => [...Buffer.from(digits, "hex")];

describe("dialects", () => {
  it.each([
    "a,b\n1.5,x\n2,y",
    "\uFEFFa,b\r\n1.5,x\r\n2,y\r\n\r\n",
    "a,b\r1.5,x\r2,y\r",
    "a,b\r\n1.5,x\r2,y\n\u001a",
    "a,b\r\r\n1.5,x\r\r\n2,y\r\r\n",
    "a;b\n1,5;x\n2;y\n",
    "a\tb\n1.5\tx\n2\ty\n",
    "a|b\n1.5|x\n2|y\n",
    "sep=:\r\na:b\r\n1.5:x\r\n2:y\r\n",
    '"a", "b"\r\n"1.5", "x"\r\n"2", "y"\r\n',
    "a,b,\n1.5,x,\n2,y,\n,,\n",
    '"a" "b"\n  1.5   "x"\n  2     "y"\n',
  ])("reads %j", async (text) => {
    const loaded = await readText(text);
    expect([valuesByName(loaded), loaded.notices]).toEqual([{ a: [1.5, 2], b: ["x", "y"] }, []]);
  });

  it("is not misled by other separators inside values", async () => {
    expect(await read("a,b\nx;y;z,1\nu;v;w,2\n")).toEqual({ a: ["x;y;z", "u;v;w"], b: [1, 2] });
    expect(await read("w, kg;h, m\n1,5;2,5\n")).toEqual({ "w, kg": [1.5], "h, m": [2.5] });
  });

  it("reads one column whose values hold commas", async () => {
    expect(await read("price\n1,5\n2,25\n3\n")).toEqual({ price: [1.5, 2.25, 3] });
    const prose = await readText("note\nwell, fine\nno, thanks\n");
    expect(valuesByName(prose)).toEqual({ note: ["well, fine", "no, thanks"] });
    expect(prose.notices).toMatchObject([{ setting: "separator" }]);
  });
});

describe("quotes", () => {
  it.each([
    ['"say ""hi"", ok"', 'say "hi", ok'],
    ['"two\r\nlines"', "two\r\nlines"],
    ['5" disk', '5" disk'],
    ['"Best" food', '"Best" food'],
    ['"he said "hi" twice"', 'he said "hi" twice'],
    ['"a \\"b\\" c"', 'a "b" c'],
  ])("reads %j and the rows after it", async (cell, value) => {
    expect(await read(`t,n\n${cell},1\nplain,2\n"last",3\n`)).toEqual({
      t: [value, "plain", "last"],
      n: [1, 2, 3],
    });
  });

  it.each(['t,n\na,1\n"b,2\nc,3\n', 't,n\na,1\n"b,2\n"c",3\n'])(
    "names the row of the open quote in %j",
    async (text) => {
      await expect(readText(text)).rejects.toThrow("Row 3 opens a quote that is never closed");
    },
  );

  it("takes an open quote between tabs for a character", async () => {
    const loaded = await readText('t\tn\n"b\t2\nc\t3\n');
    expect([valuesByName(loaded), loaded.notices.length]).toEqual([{ t: ['"b', "c"], n: [2, 3] }, 1]);
  });

  it("warns when two stray quotes enclose rows", async () => {
    const { notices } = await readText('t,n\na,1\n",2\nb,3\n",4\n');
    expect(notices[0].message).toContain("Row 3 has a quoted cell whose lines look like rows");
  });

  it("carries quoted line breaks and wide characters across chunks", async () => {
    const texts = Array.from({ length: 6000 }, (_, row) => `é表😀 "${row}"\r\n\r\nand, more`);
    const lines = texts.map((text) => `"${text.replaceAll('"', '""')}",1\r\n`);
    expect((await read(`t,n\r\n${lines.join("")}`)).t).toEqual(texts);
  });
});

describe("encodings", () => {
  const little = [...Buffer.from("a\tb\r\nZoë\t1\r\n", "utf16le")];
  const big = [...Buffer.from(little).swap16()];
  it.each([
    ["utf-16le", [0xff, 0xfe, ...little]],
    ["utf-16le", little],
    ["utf-16be", [0xfe, 0xff, ...big]],
    ["utf-16be", big],
  ])("reads %s", async (encoding, bytes) => {
    const loaded = await readBytes([bytes]);
    expect([valuesByName(loaded), loaded.detected.encoding]).toEqual([{ a: ["Zoë"], b: [1] }, encoding]);
  });

  it.each([
    ["windows-1252", "80206361666520e9", "€ cafe é"],
    ["windows-1252", "4772f6df65", "Größe"],
    ["windows-1251", "cceef1eae2e020e820cde8e6ede8e920cdeee2e3eef0eee4", "Москва и Нижний Новгород"],
    ["shift_jis", "938c8b9e937382cc82e882f182b2", "東京都のりんご"],
    ["gbk", "b1b1bea9cad020c9cfbaa3cad0", "北京市 上海市"],
    ["euc-kr", "bcadbfef20bacebbea20b4ebb1b8", "서울 부산 대구"],
    ["windows-1253", "c1e8deede120eae1e920c8e5f3f3e1ebefeddfeae7", "Αθήνα και Θεσσαλονίκη"],
    ["windows-1251", "c2f3e4f320c3e8ece8ece8", "Вуду Гимими"],
    ["windows-1252", "4772f6df65204772f6df652061e7e36f", "Größe Größe ação"],
    ["windows-1250", "bff3b37479204b72616bf377", "żółty Kraków"],
    ["shift_jis", "8354815b83728358", "サービス"],
    ["gbk", "cffacadbb2bf", "销售部"],
    ["euc-kr", "c0c0b7bab0c720b8e8b3c6", "응렉건 멱냔"],
    ["windows-874", "a1c3d8a7e0b7be20e0aad5c2a7e3cbc1e8", "กรุงเทพ เชียงใหม่"],
  ])("guesses %s, and says so", async (encoding, bytes, text) => {
    const parts = ["a,b\n", hex(bytes), ",1\n"];
    const guessed = await readBytes(parts);
    expect([valuesByName(guessed).a, guessed.notices]).toMatchObject([[text], [{ setting: "encoding" }]]);
    const declared = await readBytes(parts, encoding);
    expect([valuesByName(declared).a, declared.notices]).toEqual([[text], []]);
  });

  it.each([
    ["Korean", "c0a8c0dac0e7b1c4", "括磊犁蹦"],
    ["UTF-8", "d1a7d0a3", "学校"],
  ])("shows the Chinese reading of bytes that are also %s", async (_, bytes, text) => {
    const { notices } = await readBytes(["a,b\n", hex(bytes), ",1\n"]);
    expect(notices).toMatchObject([{ setting: "encoding", message: expect.stringContaining(text) }]);
  });

  it.each(["café", "Москва", "µΩ", "°±", "北京"])("has no doubt that %s is UTF-8", async (word) => {
    expect((await readText(`a,b\n${word},1\n`)).notices).toEqual([]);
  });

  it("finds a code page from the file's last line", async () => {
    const loaded = await readBytes([`a,b\n${"plain,1\n".repeat(20_000)}caf`, [0xe9], ",2\n"]);
    expect([valuesByName(loaded).a.at(-1), loaded.detected.encoding]).toEqual(["café", "windows-1252"]);
  });

  it("mends a stray byte in UTF-8", async () => {
    const loaded = await readBytes(["a,b\nKöln,1\ncaf", [0xe9], ",2\n"]);
    expect([valuesByName(loaded).a, loaded.notices]).toMatchObject([
      ["Köln", "café"],
      [{ setting: "encoding" }],
    ]);
  });

  it("refuses an unknown encoding", async () => {
    await expect(readBytes(["a\n1\n"], "klingon")).rejects.toMatchObject({ setting: "encoding" });
  });
});

it("a code page that first shows on the last line of a long file is still found", async () => {
  const text = `n,name\n${"1,plain\n".repeat(600_000)}2,caf\u00e9 \u0080\n`;
  const { table, detected, notices } = await readTable({
    name: "late.csv",
    blob: new Blob([Buffer.from(text, "latin1")]),
  });
  expect([table.columns[1].labels, detected.encoding, notices.length]).toEqual([
    ["plain", "café €"],
    "windows-1252",
    1,
  ]);
});

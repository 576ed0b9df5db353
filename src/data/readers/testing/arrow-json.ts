interface Field {
  type: { name: string; unit?: string; precision?: string };
  dictionary?: { id: number };
}

interface Column {
  VALIDITY: number[];
  DATA: (string | number | boolean)[];
}

/** The format in which Arrow's integration tests list every value of a file. */
export interface ArrowJson {
  schema: { fields: Field[] };
  dictionaries?: { id: number; data: { columns: Column[] } }[];
  batches: { count: number; columns: Column[] }[];
}

type Value = string | number | boolean | null;

const NANOSECONDS: Record<string, bigint> = {
  DAY: 86_400_000_000_000n,
  SECOND: 1_000_000_000n,
  MILLISECOND: 1_000_000n,
  MICROSECOND: 1000n,
  NANOSECOND: 1n,
};

function isoMoment(ticks: string | number, unit = ""): string {
  const nanoseconds = BigInt(ticks) * NANOSECONDS[unit];
  const fraction = ((nanoseconds % 1_000_000n) + 1_000_000n) % 1_000_000n;
  return new Date(Number((nanoseconds - fraction) / 1_000_000n)).toISOString();
}

function bytesValue(hex: string): string {
  const text = Buffer.from(hex, "hex").toString();
  return /\ufffd|[^\P{Cc}\t\r\n]/u.test(text) ? `0x${hex.toLowerCase()}` : text.replace(/^\s+|\s+$/g, "");
}

function plainValue({ type }: Field, value: string | number | boolean): Value {
  if (typeof value === "boolean") return value;
  if (type.name === "int") return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (type.name === "date" || type.name === "timestamp") return isoMoment(value, type.unit);
  if (type.name === "time") return isoMoment(value, type.unit).slice(11, -1).replace(".000", "");
  return type.name.endsWith("binary") ? bytesValue(String(value)) : value;
}

export function arrowJsonRows({ schema, dictionaries, batches }: ArrowJson): Value[][] {
  function valueAt(field: Field, column: Column, row: number): Value {
    if (!column.VALIDITY[row]) return null;
    const dictionary = dictionaries?.find(({ id }) => id === field.dictionary?.id);
    if (!dictionary) return plainValue(field, column.DATA[row]);
    return valueAt({ type: field.type }, dictionary.data.columns[0], Number(column.DATA[row]));
  }
  return batches.flatMap(({ count, columns }) =>
    Array.from({ length: count }, (_, row) =>
      schema.fields.map((field, at) => valueAt(field, columns[at], row)),
    ),
  );
}

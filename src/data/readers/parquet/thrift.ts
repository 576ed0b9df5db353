/** Integers, bytes, lists and structs (by field number) of Thrift's compact protocol, in which a Parquet footer is written. */
type ThriftValue = number | Uint8Array | ThriftValue[] | ThriftStruct;
export type ThriftStruct = Map<number, ThriftValue>;

export const THRIFT = {
  stop: 0,
  true: 1,
  false: 2,
  byte: 3,
  i64: 6,
  double: 7,
  bytes: 8,
  list: 9,
  struct: 12,
} as const;

export function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

export function readThriftStruct(bytes: Uint8Array): ThriftStruct {
  let at = 0;
  const take = (length: number): Uint8Array => {
    at += length;
    if (!(at <= bytes.length)) throw new RangeError("The Thrift data ends early");
    return bytes.subarray(at - length, at);
  };
  const byte = (): number => take(1)[0];
  const unsigned = (): number => {
    const next = byte();
    return next < 128 ? next : next - 128 + 128 * unsigned();
  };
  const signed = (): number => {
    const zigzag = unsigned();
    return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
  };

  function value(type: number): ThriftValue {
    if (type <= THRIFT.byte) return byte();
    if (type <= THRIFT.i64) return signed();
    if (type === THRIFT.double) return take(8);
    if (type === THRIFT.bytes) return take(unsigned());
    if (type === THRIFT.struct) return struct();
    if (type !== THRIFT.list) throw new RangeError(`Thrift type ${type} does not occur in Parquet`);
    const header = byte();
    const items: ThriftValue[] = [];
    for (let left = header >> 4 === 15 ? unsigned() : header >> 4; left > 0; left--)
      items.push(value(header & 15));
    return items;
  }

  function struct(): ThriftStruct {
    const fields: ThriftStruct = new Map();
    let field = 0;
    for (let header = byte(); header !== THRIFT.stop; header = byte()) {
      const type = header & 15;
      field = header >> 4 ? field + (header >> 4) : signed();
      fields.set(field, type <= THRIFT.false ? Number(type === THRIFT.true) : value(type));
    }
    return fields;
  }

  return struct();
}

import { type Data, DataType, DateUnit, Precision, type TimeUnit, Vector } from "apache-arrow";
import { DAY_MS } from "../../../format/index.ts";
import type { Cell } from "../../cell.ts";
import { bytesText } from "../bytes-text.ts";
import { clockText } from "../clock-text.ts";
import { decimalCell, integerCell, shortestFloat32 } from "../exact-numbers.ts";

type CellAt = (row: number) => Cell;

const TICKS_PER_SECOND = [1, 1e3, 1e6, 1e9];

/** Whether the type is scalar: numbers, strings, booleans or times. */
export function isPlainType(type: DataType): boolean {
  if (DataType.isDictionary(type)) return isPlainType(type.dictionary);
  return !(type.children?.length > 0 || DataType.isStruct(type) || DataType.isInterval(type));
}

/** Rounds down, so that a moment before 1970 stays within its own millisecond. */
function milliseconds(ticks: number | bigint, unit: TimeUnit): number {
  const scaled = BigInt(ticks) * 1000n;
  const perSecond = BigInt(TICKS_PER_SECOND[unit]);
  return Number(scaled / perSecond - (scaled % perSecond < 0n ? 1n : 0n));
}

function unscaledDecimal(words: Uint32Array, row: number, bitWidth: number): bigint {
  const count = bitWidth / 32;
  let value = 0n;
  for (let word = count - 1; word >= 0; word--) value = (value << 32n) | BigInt(words[row * count + word]);
  return BigInt.asIntN(bitWidth, value);
}

// One dictionary serves many batches.
const decodedDictionaries = new WeakMap<Vector, Cell[]>();

function dictionaryCells(dictionary: Vector): Cell[] {
  let cells = decodedDictionaries.get(dictionary);
  if (!cells) {
    cells = dictionary.data.flatMap((data) => {
      const cellAt = arrowCells(data);
      return Array.from({ length: data.length }, (_, row) => cellAt(row));
    });
    decodedDictionaries.set(dictionary, cells);
  }
  return cells;
}

/** Reads the buffers directly where the library's getters would round, throw or leave out the scale. */
function presentCells(data: Data): CellAt {
  const { type, values } = data;
  if (DataType.isDictionary(type)) {
    const cells = data.dictionary ? dictionaryCells(data.dictionary) : [];
    return (row) => cells[Number(values[row])] ?? null;
  }
  if (DataType.isInt(type))
    return type.bitWidth === 64 ? (row) => integerCell(values[row]) : (row) => values[row];
  if (DataType.isFloat(type) && type.precision !== Precision.HALF) {
    return type.precision === Precision.SINGLE ? (row) => shortestFloat32(values[row]) : (row) => values[row];
  }
  if (DataType.isDecimal(type))
    return (row) => decimalCell(unscaledDecimal(values, row, type.bitWidth), type.scale);
  if (DataType.isTimestamp(type)) return (row) => new Date(milliseconds(values[row], type.unit));
  if (DataType.isDate(type))
    return (row) => new Date(Number(values[row]) * (type.unit === DateUnit.DAY ? DAY_MS : 1));
  if (DataType.isTime(type)) return (row) => clockText(milliseconds(values[row], type.unit));
  if (DataType.isDuration(type)) return (row) => Number(values[row]) / TICKS_PER_SECOND[type.unit];
  const vector = new Vector([data]);
  return (row) => {
    const value: Cell | Uint8Array = vector.get(row);
    return value instanceof Uint8Array ? bytesText(value) : value;
  };
}

/** A date beyond JavaScript's range comes out as an invalid Date. */
export function arrowCells(data: Data): CellAt {
  const present = presentCells(data);
  return data.nullCount === 0 ? present : (row) => (data.getValid(row) ? present(row) : null);
}

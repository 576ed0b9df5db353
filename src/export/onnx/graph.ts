import {
  type Attribute,
  type Bytes,
  constantField,
  ELEMENTS,
  type Element,
  elementOf,
  nodeField,
  type TensorData,
} from "./protobuf.ts";

/** The name of a tensor. Unless something else is said, it holds doubles: rows × some width. */
export type Value = string;
/** A number stands for a double, and a bigint for an int64. */
export type Operand = Value | number | bigint;

/** Longer constants are seldom repeated, and would make long keys. */
const LONGEST_SHARED = 1000;

/** Builds an ONNX graph node by node. What an ensemble's members compute alike is computed once. */
export class Graph {
  readonly fields: Bytes[] = [];
  readonly #prefix: string;
  readonly #known = new Map<string, Value>();
  #count = 0;

  /** No name given from outside may start with the prefix. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  newName(): Value {
    return `${this.#prefix}${this.#count++}`;
  }

  #once(key: string | undefined, write: (name: Value) => Bytes): Value {
    const known = key && this.#known.get(key);
    if (known) return known;
    const name = this.newName();
    this.fields.push(write(name));
    if (key) this.#known.set(key, name);
    return name;
  }

  constant(data: TensorData, shape: readonly number[] = [data.length]): Value {
    const key = data.length <= LONGEST_SHARED ? `${elementOf(data)} ${shape} ${data.join()}` : undefined;
    return this.#once(key, (name) => constantField(name, data, shape));
  }

  doubles(values: ArrayLike<number>, shape?: readonly number[]): Value {
    return this.constant(Float64Array.from(values), shape);
  }

  integers(values: ArrayLike<number>): Value {
    return this.constant(BigInt64Array.from(Array.from(values, BigInt)));
  }

  #valueOf(operand: Operand): Value {
    if (typeof operand === "string") return operand;
    return this.constant(
      typeof operand === "number" ? Float64Array.of(operand) : BigInt64Array.of(operand),
      [],
    );
  }

  op(type: string, inputs: readonly Operand[], attributes: Record<string, Attribute> = {}): Value {
    const names = inputs.map((input) => this.#valueOf(input));
    const isSmall = Object.values(attributes).every((value) => typeof value === "number");
    return this.#once(isSmall ? JSON.stringify([type, names, attributes]) : undefined, (name) =>
      nodeField(type, names, [name], attributes),
    );
  }

  /** For an operator with several outputs, or whose output's name matters. */
  opInto(
    outputs: readonly Value[],
    type: string,
    inputs: readonly Value[],
    attributes: Record<string, Attribute> = {},
  ): void {
    this.fields.push(nodeField(type, inputs, outputs, attributes));
  }

  add(a: Operand, b: Operand): Value {
    return this.op("Add", [a, b]);
  }

  sub(a: Operand, b: Operand): Value {
    return this.op("Sub", [a, b]);
  }

  mul(a: Operand, b: Operand): Value {
    return this.op("Mul", [a, b]);
  }

  div(a: Operand, b: Operand): Value {
    return this.op("Div", [a, b]);
  }

  where(condition: Value, then: Operand, otherwise: Operand): Value {
    return this.op("Where", [condition, then, otherwise]);
  }

  cast(x: Value, element: Element): Value {
    return this.op("Cast", [x], { to: ELEMENTS[element] });
  }

  /** Each entry of `places` replaced by that entry of a list. */
  lookUp(list: Value, places: Value): Value {
    return this.op("Gather", [list, places]);
  }

  /** From a vector to a matrix of one column. */
  asColumn(x: Value): Value {
    return this.op("Unsqueeze", [x, this.integers([1])]);
  }

  columns(x: Value, places: ArrayLike<number>): Value {
    return this.op("Gather", [x, this.integers(places)], { axis: 1 });
  }

  sideBySide(parts: readonly Value[]): Value {
    return parts.length === 1 ? parts[0] : this.op("Concat", parts, { axis: 1 });
  }

  rowSums(x: Value): Value {
    return this.op("ReduceSum", [x, this.integers([1])]);
  }
}

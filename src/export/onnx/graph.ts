import {
  type Bytes,
  constantField,
  ELEMENTS,
  type Element,
  elementOf,
  type NodeAttribute,
  nodeField,
  type TensorData,
} from "./protobuf.ts";

/** The name of a tensor. Unless noted, it is a matrix of doubles with one row for each input row. */
export type Tensor = string;
/** A number stands for a double, and a bigint for an int64. */
export type Operand = Tensor | number | bigint;

/** Longer constants are seldom repeated, and would make long keys. */
const MAX_SHARED_LENGTH = 1000;

/** Builds an ONNX graph node by node. Identical nodes are shared, so an ensemble's members preprocess once. */
export class Graph {
  readonly fields: Bytes[] = [];
  readonly #prefix: string;
  readonly #known = new Map<string, Tensor>();
  #count = 0;

  /** No name given from outside may start with the prefix. */
  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  newName(): Tensor {
    return `${this.#prefix}${this.#count++}`;
  }

  #once(key: string | undefined, write: (name: Tensor) => Bytes): Tensor {
    const known = key && this.#known.get(key);
    if (known) return known;
    const name = this.newName();
    this.fields.push(write(name));
    if (key) this.#known.set(key, name);
    return name;
  }

  constant(data: TensorData, shape: readonly number[] = [data.length]): Tensor {
    const key = data.length <= MAX_SHARED_LENGTH ? `${elementOf(data)} ${shape} ${data.join()}` : undefined;
    return this.#once(key, (name) => constantField(name, data, shape));
  }

  doubles(values: ArrayLike<number>, shape?: readonly number[]): Tensor {
    return this.constant(Float64Array.from(values), shape);
  }

  integers(values: ArrayLike<number>): Tensor {
    return this.constant(BigInt64Array.from(Array.from(values, BigInt)));
  }

  #valueOf(operand: Operand): Tensor {
    if (typeof operand === "string") return operand;
    return this.constant(
      typeof operand === "number" ? Float64Array.of(operand) : BigInt64Array.of(operand),
      [],
    );
  }

  op(type: string, inputs: readonly Operand[], attributes: Record<string, NodeAttribute> = {}): Tensor {
    const names = inputs.map((input) => this.#valueOf(input));
    const isSmall = Object.values(attributes).every((value) => typeof value === "number");
    return this.#once(isSmall ? JSON.stringify([type, names, attributes]) : undefined, (name) =>
      nodeField(type, names, [name], attributes),
    );
  }

  /** For an operator with several outputs, or whose output's name matters. */
  opInto(
    outputs: readonly Tensor[],
    type: string,
    inputs: readonly Tensor[],
    attributes: Record<string, NodeAttribute> = {},
  ): void {
    this.fields.push(nodeField(type, inputs, outputs, attributes));
  }

  add(a: Operand, b: Operand): Tensor {
    return this.op("Add", [a, b]);
  }

  sub(a: Operand, b: Operand): Tensor {
    return this.op("Sub", [a, b]);
  }

  mul(a: Operand, b: Operand): Tensor {
    return this.op("Mul", [a, b]);
  }

  div(a: Operand, b: Operand): Tensor {
    return this.op("Div", [a, b]);
  }

  where(condition: Tensor, then: Operand, otherwise: Operand): Tensor {
    return this.op("Where", [condition, then, otherwise]);
  }

  cast(x: Tensor, element: Element): Tensor {
    return this.op("Cast", [x], { to: ELEMENTS[element] });
  }

  /** `list[index]` for every index, as NumPy's `take`. */
  gather(list: Tensor, indices: Tensor): Tensor {
    return this.op("Gather", [list, indices]);
  }

  /** From a vector to a matrix of one column. */
  asColumn(x: Tensor): Tensor {
    return this.op("Unsqueeze", [x, this.integers([1])]);
  }

  columns(x: Tensor, indices: ArrayLike<number>): Tensor {
    return this.op("Gather", [x, this.integers(indices)], { axis: 1 });
  }

  hstack(parts: readonly Tensor[]): Tensor {
    return parts.length === 1 ? parts[0] : this.op("Concat", parts, { axis: 1 });
  }

  sum(parts: readonly Tensor[]): Tensor {
    return parts.reduce((total, part) => this.add(total, part));
  }

  mean(parts: readonly Tensor[]): Tensor {
    return parts.length === 1 ? parts[0] : this.div(this.sum(parts), parts.length);
  }

  isNotNaN(x: Tensor): Tensor {
    return this.op("Equal", [x, x]);
  }

  /** Keeps NaN as NaN. Runtimes disagree on what their own Min and Max do with it. */
  clamp(x: Tensor, low: Operand, high: Operand): Tensor {
    const raised = this.where(this.op("Less", [x, low]), low, x);
    return this.where(this.op("Greater", [raised, high]), high, raised);
  }

  sigmoid(x: Tensor): Tensor {
    return this.div(1, this.add(this.op("Exp", [this.op("Neg", [x])]), 1));
  }

  rowSums(x: Tensor): Tensor {
    return this.op("ReduceSum", [x, this.integers([1])]);
  }
}

// The messages of onnx.proto that a model needs. The numbers are that file's field tags.
import { PbfWriter } from "pbf";

export type Bytes = Uint8Array<ArrayBuffer>;

export const ELEMENTS = { float: 1, int64: 7, string: 8, double: 11 } as const;
export type Element = keyof typeof ELEMENTS;
export type TensorData = Float32Array | Float64Array | BigInt64Array;

/** An input or output. A dimension is a size, or a name for one that varies. */
export interface Port {
  name: string;
  element: Element;
  shape: readonly (number | string)[];
  about?: string;
}

export type NodeAttribute =
  | number
  | { ints: number[] }
  | { floats: number[] }
  | { strings: readonly string[] }
  | { graph: readonly Bytes[] };

const IR_VERSION = 8;
const ML_DOMAIN = "ai.onnx.ml";
const ML_OPERATORS = new Set(["LabelEncoder", "TreeEnsembleRegressor"]);
const OPERATOR_SETS = [
  ["", 17],
  [ML_DOMAIN, 3],
] as const;
const ATTRIBUTE_TYPES = { int: 2, graph: 5, floats: 6, ints: 7, strings: 8 };
const LENGTH_DELIMITED = 2;

function encode(write: (pbf: PbfWriter) => void): Bytes {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish().slice();
}

function nest(pbf: PbfWriter, tag: number, write: () => void): void {
  pbf.writeMessage(tag, write, undefined);
}

export function byteLength(parts: readonly Bytes[]): number {
  return parts.reduce((total, part) => total + part.length, 0);
}

function writeAttribute(pbf: PbfWriter, name: string, value: NodeAttribute): void {
  const typed = (type: keyof typeof ATTRIBUTE_TYPES): void => pbf.writeVarintField(20, ATTRIBUTE_TYPES[type]);
  pbf.writeStringField(1, name);
  if (typeof value === "number") {
    typed("int");
    pbf.writeVarintField(3, value);
  } else if ("ints" in value) {
    typed("ints");
    pbf.writePackedVarint(8, value.ints);
  } else if ("floats" in value) {
    typed("floats");
    pbf.writePackedFloat(7, value.floats);
  } else if ("strings" in value) {
    typed("strings");
    for (const text of value.strings) pbf.writeStringField(9, text);
  } else {
    typed("graph");
    pbf.writeBytesField(6, Uint8Array.from(value.graph.flatMap((part) => [...part])));
  }
}

/** One encoded field of a GraphProto. A protobuf message is the concatenation of its fields. */
export function nodeField(
  type: string,
  inputs: readonly string[],
  outputs: readonly string[],
  attributes: Record<string, NodeAttribute>,
): Bytes {
  return encode((pbf) =>
    nest(pbf, 1, () => {
      for (const input of inputs) pbf.writeStringField(1, input);
      for (const output of outputs) pbf.writeStringField(2, output);
      pbf.writeStringField(4, type);
      for (const [name, value] of Object.entries(attributes))
        nest(pbf, 5, () => writeAttribute(pbf, name, value));
      if (ML_OPERATORS.has(type)) pbf.writeStringField(7, ML_DOMAIN);
    }),
  );
}

export function elementOf(data: TensorData): Element {
  if (data instanceof BigInt64Array) return "int64";
  return data instanceof Float32Array ? "float" : "double";
}

export function constantField(name: string, data: TensorData, shape: readonly number[]): Bytes {
  return encode((pbf) =>
    nest(pbf, 5, () => {
      for (const size of shape) pbf.writeVarintField(1, size);
      pbf.writeVarintField(2, ELEMENTS[elementOf(data)]);
      pbf.writeStringField(8, name);
      pbf.writeBytesField(9, new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    }),
  );
}

function writePort(pbf: PbfWriter, { name, element, shape, about }: Port): void {
  const writeDimensions = (): void => {
    for (const size of shape)
      nest(pbf, 1, () =>
        typeof size === "number" ? pbf.writeVarintField(1, size) : pbf.writeStringField(2, size),
      );
  };
  pbf.writeStringField(1, name);
  nest(pbf, 2, () =>
    nest(pbf, 1, () => {
      pbf.writeVarintField(1, ELEMENTS[element]);
      nest(pbf, 2, writeDimensions);
    }),
  );
  if (about) pbf.writeStringField(3, about);
}

/** The fields that complete a graph. */
export function signatureFields(name: string, inputs: readonly Port[], outputs: readonly Port[]): Bytes {
  return encode((pbf) => {
    pbf.writeStringField(2, name);
    for (const port of inputs) nest(pbf, 11, () => writePort(pbf, port));
    for (const port of outputs) nest(pbf, 12, () => writePort(pbf, port));
  });
}

export function modelParts(
  graph: readonly Bytes[],
  version: string,
  metadata: Record<string, string>,
): Bytes[] {
  const head = encode((pbf) => {
    pbf.writeVarintField(1, IR_VERSION);
    pbf.writeStringField(2, "tabfit");
    pbf.writeStringField(3, version);
    for (const [domain, number] of OPERATOR_SETS)
      nest(pbf, 8, () => {
        pbf.writeStringField(1, domain);
        pbf.writeVarintField(2, number);
      });
    for (const [key, value] of Object.entries(metadata))
      nest(pbf, 14, () => {
        pbf.writeStringField(1, key);
        pbf.writeStringField(2, value);
      });
    pbf.writeTag(7, LENGTH_DELIMITED);
    pbf.writeVarint(byteLength(graph));
  });
  return [head, ...graph];
}

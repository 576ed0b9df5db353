// Writes any fitted model as JSON plus bytes, so that no model needs a serialiser of its own.

const ARRAY_TYPES = { u8: Uint8Array, i32: Int32Array, f32: Float32Array, f64: Float64Array };
type ArrayType = keyof typeof ARRAY_TYPES;

/** A placeholder in the JSON for a typed array or a number that JSON cannot hold. */
type Placeholder = { $array: ArrayType; offset: number; length: number } | { $number: string };

export function encodePlain(value: unknown): { json: string; bytes: Uint8Array<ArrayBuffer> } {
  const parts: { offset: number; view: ArrayBufferView }[] = [];
  let size = 0;
  const placeholderFor = (view: ArrayBufferView): Placeholder => {
    const type = (Object.keys(ARRAY_TYPES) as ArrayType[]).find((name) => view instanceof ARRAY_TYPES[name]);
    if (!type) throw new TypeError(`A ${view.constructor.name} cannot be saved.`);
    const offset = size;
    parts.push({ offset, view });
    size += Math.ceil(view.byteLength / 8) * 8;
    return { $array: type, offset, length: view.byteLength / ARRAY_TYPES[type].BYTES_PER_ELEMENT };
  };
  const json = JSON.stringify(value, (key, member: unknown) => {
    if (ArrayBuffer.isView(member)) return placeholderFor(member);
    if (Object.is(member, -0)) return { $number: "-0" };
    if (typeof member === "number" && !Number.isFinite(member)) return { $number: String(member) };
    const isInstance =
      member instanceof Object &&
      !Array.isArray(member) &&
      Object.getPrototypeOf(member) !== Object.prototype;
    if (isInstance) throw new TypeError(`A model must be plain data, but its "${key}" is not.`);
    return member;
  });
  const bytes = new Uint8Array(size);
  for (const { offset, view } of parts)
    bytes.set(new Uint8Array(view.buffer, view.byteOffset, view.byteLength), offset);
  return { json, bytes };
}

export function decodePlain(json: string, bytes: Uint8Array): unknown {
  let unclaimed = bytes.length;
  return JSON.parse(json, (_key, member: unknown) => {
    if (typeof member !== "object" || member === null) return member;
    if ("$number" in member) return Number(member.$number);
    if (!("$array" in member)) return member;
    const { $array, offset, length } = member as Extract<Placeholder, { $array: ArrayType }>;
    const Type = ARRAY_TYPES[$array];
    const end = offset + length * Type.BYTES_PER_ELEMENT;
    // Arrays never share bytes, so a small file cannot unfold into a huge model.
    unclaimed -= end - offset;
    if (!(offset >= 0 && length >= 0 && end <= bytes.length && unclaimed >= 0))
      throw new RangeError("An array lies outside the data.");
    return new Type(bytes.slice(offset, end).buffer);
  });
}

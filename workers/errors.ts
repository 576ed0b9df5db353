import { transferHandlers } from "comlink";
import { InputError } from "../src/data/input-error.ts";

interface Thrown {
  value: unknown;
}

/** Comlink rebuilds every error as a plain one. This lets an InputError stay one, with its setting. */
export function carryInputErrors(): void {
  const standard = transferHandlers.get("throw");
  if (!standard) throw new Error("Comlink has no handler for errors.");
  const handlers = [...transferHandlers];
  // The first handler that accepts a value gets it.
  transferHandlers.clear();
  transferHandlers.set("input error", {
    canHandle: (thrown): thrown is Thrown =>
      standard.canHandle(thrown) && (thrown as Thrown).value instanceof InputError,
    serialize: (thrown) => {
      const { message, setting } = (thrown as Thrown).value as InputError;
      return [{ message, setting }, []];
    },
    deserialize: (sent) => {
      const { message, setting } = sent as InputError;
      throw new InputError(message, setting);
    },
  });
  for (const [name, handler] of handlers) if (name !== "input error") transferHandlers.set(name, handler);
}

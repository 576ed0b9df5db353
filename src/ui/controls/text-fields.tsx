import { useState } from "react";
import { quote } from "../../format/index.ts";
import { Field, type FieldProps } from "./field.tsx";

interface TextProps extends FieldProps {
  value: string;
  placeholder?: string;
  onCommit(text: string): void;
}

/** Commits on Enter or blur, so that half-typed values cause no errors and no work. */
export function TextField({ value, placeholder, onCommit, ...field }: TextProps) {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onCommit(draft.trim());
    setDraft(undefined);
  };
  return (
    <Field {...field}>
      {(control) => (
        <input
          {...control}
          type="text"
          autoComplete="off"
          spellCheck={false}
          value={draft ?? value}
          placeholder={placeholder}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === "Enter" && commit()}
        />
      )}
    </Field>
  );
}

/** Reads "1,000" as a thousand and "0,5" as a half. NaN if it is not a number. */
export function parseNumberInput(text: string): number {
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+$/.test(text);
  return Number(isGrouped ? text.replaceAll(",", "") : text.replace(",", "."));
}

interface NumberProps extends FieldProps {
  value: number | undefined;
  placeholder?: string;
  /** Gets undefined for an empty field. */
  onCommit(value: number | undefined): void;
}

/** Invalid text is committed as NaN, so that a run cannot start with an old value that the field does not show. */
export function NumberField({ value, onCommit, ...field }: NumberProps) {
  const [typed, setTyped] = useState("?");
  const isInvalid = Number.isNaN(value);
  return (
    <TextField
      {...field}
      value={isInvalid ? typed : String(value ?? "")}
      error={isInvalid ? `${quote(typed)} is not a number.` : undefined}
      onCommit={(text) => {
        setTyped(text);
        onCommit(text === "" ? undefined : parseNumberInput(text));
      }}
    />
  );
}

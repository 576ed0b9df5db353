import { useState } from "react";
import { quote } from "../../format/text.ts";
import { Field, type FieldProps } from "./field.tsx";

interface TextProps extends FieldProps {
  value: string;
  placeholder?: string;
  onCommit(text: string): void;
}

/** Commits on Enter or on leaving, so that half-typed values cause no errors and no work. */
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

/** Takes "1,000" for a thousand and "0,5" for a half. NaN if it is no number. */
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

/** Text that is no number is committed as NaN, so that nothing goes ahead on a value the field does not show. */
export function NumberField({ value, onCommit, ...field }: NumberProps) {
  const [typed, setTyped] = useState("?");
  const isUnreadable = Number.isNaN(value);
  return (
    <TextField
      {...field}
      value={isUnreadable ? typed : String(value ?? "")}
      error={isUnreadable ? `${quote(typed)} is not a number.` : undefined}
      onCommit={(text) => {
        setTyped(text);
        onCommit(text === "" ? undefined : parseNumberInput(text));
      }}
    />
  );
}

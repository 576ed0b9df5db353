import { useState } from "react";
import type { FormField, FormValue, WhatIfForm } from "../../analysis/inspection/what-if.ts";
import { Button } from "../controls/button.tsx";
import { SelectField } from "../controls/choices.tsx";
import { useColumnSearch } from "../controls/column-search.tsx";
import { usePages } from "../controls/pager.tsx";
import { Card, Waiting } from "../controls/surfaces.tsx";
import { NumberField, TextField } from "../controls/text-fields.tsx";
import { ExplanationCard } from "./explanation.tsx";
import { namesAsOptions } from "./pickers.tsx";
import { type Inspected, useInspection } from "./use-inspection.ts";

const PAGE_SIZE = 18;

const shortened = (text: string): string => (text.length > 120 ? `${text.slice(0, 120)}…` : text);

interface CellProps {
  field: FormField;
  value: FormValue;
  onChange(value: FormValue): void;
}

function CellField({ field: { name, kind, labels, value: original }, value, onChange }: CellProps) {
  const shared = {
    label: name,
    hint: value === original ? undefined : `Was ${shortened(String(original ?? "missing"))}`,
  };
  if (labels) {
    return (
      <SelectField
        {...shared}
        unset="(missing)"
        value={value?.toString()}
        options={namesAsOptions(labels)}
        onChange={(label) => onChange(label ?? null)}
      />
    );
  }
  return kind === "datetime" || kind === "text" ? (
    <TextField
      {...shared}
      placeholder="missing"
      value={String(value ?? "")}
      onCommit={(text) => onChange(text || null)}
    />
  ) : (
    <NumberField
      {...shared}
      placeholder="missing"
      value={value === null ? undefined : Number(value)}
      onCommit={(number) => onChange(number ?? null)}
    />
  );
}

interface FieldsProps {
  form: WhatIfForm;
  changes: ReadonlyMap<string, FormValue>;
  onChange(changes: Map<string, FormValue>): void;
}

function Fields({ form: { fields }, changes, onChange }: FieldsProps) {
  const { matches, searchBox } = useColumnSearch();
  const { shown, pager } = usePages(
    fields.filter(({ name }) => matches(name)),
    PAGE_SIZE,
  );
  const change = ({ name, value: original }: FormField, value: FormValue): void => {
    const next = new Map(changes).set(name, value);
    if (value === original) next.delete(name);
    onChange(next);
  };
  return (
    <>
      {fields.length > PAGE_SIZE && searchBox}
      <div className="fields narrow">
        {shown.map((field) => (
          <CellField
            key={field.name}
            field={field}
            value={changes.has(field.name) ? (changes.get(field.name) ?? null) : field.value}
            onChange={(value) => change(field, value)}
          />
        ))}
      </div>
      {pager}
    </>
  );
}

const UNCHANGED: ReadonlyMap<string, FormValue> = new Map();

interface Props {
  inspected: Inspected;
  /** The row of the table to start from. Without one, the first that was tested. */
  row?: number;
  onRow(row: number | undefined): void;
}

export function WhatIfCards({ inspected, row, onRow }: Props) {
  // In a query key, NaN serialises as null, which would mean no row.
  const { data: form, error } = useInspection(inspected, "form", Number.isNaN(row) ? 0 : row);
  const [edited, setEdited] = useState({ row: 0, changes: UNCHANGED });
  const changes = edited.row === form?.row ? edited.changes : UNCHANGED;
  return (
    <div className="pair what-if">
      <Card
        title="One row"
        about="Change any value and press Enter. It is predicted by the fold model that never saw this row."
        actions={
          <Button
            label="Undo the changes"
            aria-disabled={changes.size === 0}
            onClick={() => setEdited({ row: 0, changes: UNCHANGED })}
          />
        }
      >
        <div className="what-if-start">
          <NumberField label="Start from row" value={row ?? form?.row} onCommit={onRow} />
          {error && !Number.isNaN(row) && (
            <p role="alert" className="hint fault">
              {error.message}
            </p>
          )}
        </div>
        {form && (
          <Fields
            form={form}
            changes={changes}
            onChange={(next) => setEdited({ row: form.row, changes: next })}
          />
        )}
        {!form && !error && <Waiting>Fetching the row…</Waiting>}
      </Card>
      {form && <ExplanationCard inspected={inspected} form={form} changes={changes} />}
    </div>
  );
}

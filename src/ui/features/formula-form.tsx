import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { labelKey } from "../../data/table.ts";
import { Button } from "../controls/button.tsx";
import { CardDisclosures } from "../controls/card-disclosures.tsx";
import { Field } from "../controls/field.tsx";
import { Disclosure, Term } from "../controls/surfaces.tsx";
import { runFilesOf, type Workspace } from "../store/workspace.ts";
import { addFeatures, featuresService } from "./actions.ts";

const HEADINGS = [
  ["row", "One row"],
  ["text", "Text"],
  ["group", "Groups"],
  ["history", "Earlier rows"],
  ["related", "Second table"],
] as const;

function Functions({ workspace }: { workspace: Workspace }) {
  const { data } = useQuery({
    queryKey: ["formula functions"],
    queryFn: () => featuresService(workspace).functions(),
  });
  return (
    <dl className="terms">
      <Term name="Operators">
        <code>{"+ - * / % ^ == != < <= > >= and or not"}</code>
      </Term>
      {HEADINGS.map(([family, heading]) => (
        <div key={family}>
          <dt>{heading}</dt>
          <dd className="usages">
            {data?.[family].map((usage) => (
              <code key={usage}>{usage}</code>
            ))}
          </dd>
        </div>
      ))}
    </dl>
  );
}

export function FormulaForm({ workspace }: { workspace: Workspace }) {
  const { table, config } = workspace;
  const [name, setName] = useState("");
  const [formula, setFormula] = useState("");
  const taken = new Set([...table.columns, ...(config.features ?? [])].map((each) => labelKey(each.name)));
  const isTaken = taken.has(labelKey(name));
  let number = 1;
  while (taken.has(`feature_${number}`)) number++;
  const { mutate, error, reset } = useMutation({
    async mutationFn() {
      const feature = { name: name.trim() || `feature_${number}`, formula: formula.trim() };
      const { target, time, related } = config;
      const { features } = await featuresService(workspace).preview(
        { target, time, related, features: [feature] },
        runFilesOf(workspace),
      );
      if ("error" in features[0]) throw new Error(features[0].error);
      addFeatures([feature]);
      setName("");
      setFormula("");
    },
  });
  const inputProps = { type: "text", autoComplete: "off", spellCheck: false };
  return (
    <>
      <form
        className="formula-form"
        onSubmit={(event) => {
          event.preventDefault();
          if (!isTaken) mutate();
        }}
      >
        <Field label="Name" error={isTaken ? "A column or a feature has this name." : undefined}>
          {(control) => (
            <input
              {...control}
              {...inputProps}
              value={name}
              placeholder={`feature_${number}`}
              onChange={({ target }) => setName(target.value)}
            />
          )}
        </Field>
        <Field
          label="Formula"
          hint="A name with spaces goes in backticks, and text in quotes. Dates count in days."
          error={error?.message}
        >
          {(control) => (
            <input
              {...control}
              {...inputProps}
              value={formula}
              placeholder="log(`sale price` / area)"
              onChange={({ target }) => {
                reset();
                setFormula(target.value);
              }}
            />
          )}
        </Field>
        <Button label="Add the feature" type="submit" />
      </form>
      <span className="visually-hidden" aria-live="polite">
        {error?.message}
      </span>
      <CardDisclosures>
        <Disclosure title="What a formula can use">
          <Functions workspace={workspace} />
        </Disclosure>
      </CardDisclosures>
    </>
  );
}

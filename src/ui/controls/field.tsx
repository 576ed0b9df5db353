import { createContext, type ReactNode, use, useId } from "react";
import type { Problem } from "../store/problem.ts";

/** Lets the field that a problem names show it. */
export const FieldProblem = createContext<Problem | undefined>(undefined);

export interface FieldProps {
  label: string;
  hint?: ReactNode;
  /** The engine's name for it, by which notices and errors lead here. */
  setting?: string;
  error?: string;
}

interface ControlProps {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid": boolean;
}

/** The label stands beside its control and not around it, or a select's options would count as its text. */
export function Field({
  label,
  hint,
  setting,
  error,
  children,
}: FieldProps & { children(control: ControlProps): ReactNode }) {
  const id = useId();
  const problem = use(FieldProblem);
  const fault = error ?? (setting && problem?.setting === setting ? problem.message : undefined);
  const note = fault ?? hint;
  return (
    <div className="field" data-setting={setting}>
      <label htmlFor={id}>{label}</label>
      {children({ id, "aria-describedby": note ? `${id}-note` : undefined, "aria-invalid": Boolean(fault) })}
      {note && (
        <p id={`${id}-note`} className={fault ? "hint fault" : "hint"}>
          {note}
        </p>
      )}
    </div>
  );
}

import { createContext, type ReactNode, use, useId } from "react";
import type { Problem } from "../store/problem.ts";

/** The current error, which the field for its `setting` shows. */
export const FieldProblem = createContext<Problem | undefined>(undefined);

export interface FieldProps {
  label: string;
  hint?: ReactNode;
  /** The configuration key, which notices and errors use to link here. */
  setting?: string;
  error?: string;
}

interface ControlProps {
  id: string;
  "aria-describedby"?: string;
  "aria-invalid": boolean;
}

/** The label is a sibling of the control: wrapped around a select, it would include the options in its text. */
export function Field({
  label,
  hint,
  setting,
  error,
  children,
}: FieldProps & { children(control: ControlProps): ReactNode }) {
  const id = useId();
  const problem = use(FieldProblem);
  const message = error ?? (setting && problem?.setting === setting ? problem.message : undefined);
  const note = message ?? hint;
  return (
    <div className="field" data-setting={setting}>
      <label htmlFor={id}>{label}</label>
      {children({
        id,
        "aria-describedby": note ? `${id}-note` : undefined,
        "aria-invalid": Boolean(message),
      })}
      {note && (
        <p id={`${id}-note`} className={message ? "hint fault" : "hint"}>
          {note}
        </p>
      )}
    </div>
  );
}

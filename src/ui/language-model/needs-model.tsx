import { Note } from "../controls/notices.tsx";
import { addressOf } from "../store/route.ts";

/** Stands in for a tool's work while no language model is on. `children` say what needs one. */
export function NeedsModel({ children }: { children: string }) {
  const link = (
    <a className="button" href={addressOf("language-model")}>
      Go to Language model
    </a>
  );
  return (
    <Note tone="suggestion" action={link}>
      <strong>No language model is on.</strong> {children}
    </Note>
  );
}

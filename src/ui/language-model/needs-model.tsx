import { GoToButton } from "../controls/go-to-button.tsx";
import { Note } from "../controls/notices.tsx";

/** Stands in for a tool's work while no language model is on. `children` say what needs one. */
export function NeedsModel({ children }: { children: string }) {
  return (
    <Note tone="suggestion" action={<GoToButton screen="language-model" />}>
      <strong>No language model is on.</strong> {children}
    </Note>
  );
}

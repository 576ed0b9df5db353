import { type ReactNode, Suspense } from "react";
import { ErrorBoundary } from "../../../ui/controls/error-boundary.tsx";
import { useLanguageModel } from "../../../ui/language-model/store.ts";

/** Its children, which load on demand, are drawn only while a language model is switched on. */
export function WithModel({ children }: { children: ReactNode }) {
  if (!useLanguageModel()) return null;
  return (
    <ErrorBoundary what="The language model's part">
      <Suspense>{children}</Suspense>
    </ErrorBoundary>
  );
}

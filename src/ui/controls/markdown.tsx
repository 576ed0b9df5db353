import { Suspense } from "react";
import { ErrorBoundary } from "./error-boundary.tsx";
import { lazyWithRetry } from "./lazy-with-retry.tsx";
import { Waiting } from "./surfaces.tsx";

const Rendered = lazyWithRetry(async () => (await import("./rendered-markdown.tsx")).default);

/** Safe for text from anywhere: HTML shows as text, no image loads and no link can be followed. Put it in a Card. */
export function Markdown({ children }: { children: string }) {
  return (
    <ErrorBoundary what="This text">
      <Suspense fallback={<Waiting>Laying out the text</Waiting>}>
        <Rendered text={children} />
      </Suspense>
    </ErrorBoundary>
  );
}

import { createElement, Suspense } from "react";
import { useLanguageModel } from "../store/language-model.ts";
import { type Cards, registry, type SlotProps } from "../store/registry.ts";
import { ErrorBoundary } from "./error-boundary.tsx";
import { lazyComponentOf } from "./lazy-with-retry.tsx";

interface Props<Slot extends keyof SlotProps> {
  slot: Slot;
  props: SlotProps[Slot];
}

/** The cards that tools put in a slot, each loaded on demand. `what` names one that fails. */
export function ToolCards<Slot extends keyof SlotProps>({
  slot,
  props,
  what,
}: Props<Slot> & { what: string }) {
  return registry.tools.map(({ name, cards = {} }) => {
    const load: Cards[Slot] = cards[slot];
    return (
      load && (
        <ErrorBoundary key={name} what={what}>
          <Suspense>{createElement(lazyComponentOf<SlotProps[Slot]>(load), props)}</Suspense>
        </ErrorBoundary>
      )
    );
  });
}

/** Neither rendered nor loaded until a language model is switched on. */
export function LanguageModelCards<Slot extends keyof SlotProps>(slotProps: Props<Slot>) {
  return useLanguageModel() && <ToolCards {...slotProps} what="The language model's part" />;
}

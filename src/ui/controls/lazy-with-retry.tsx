import { type ComponentType, lazy } from "react";

/** A reset for each failed load. React and the bundler both cache a failure for ever. */
const resets = new Set<() => void>();

addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLLinkElement && target.rel === "stylesheet")
      resets.add(() => target.replaceWith(target.cloneNode()));
  },
  { capture: true },
);

export function resetFailedLoads(): void {
  for (const reset of resets) reset();
  resets.clear();
}

/** `React.lazy` whose failed load can be retried. Put it in an ErrorBoundary, which offers the retry. */
export function lazyWithRetry<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const attempt = () =>
    lazy(async () => {
      try {
        return { default: await load() };
      } catch (cause) {
        resets.add(() => {
          Loaded = attempt();
        });
        throw new Error("Its code did not load. Check the connection.", { cause });
      }
    });
  let Loaded: ComponentType<Props> = attempt();
  return (props) => <Loaded {...props} />;
}

const componentsByLoader = new WeakMap<object, unknown>();

/** `lazyWithRetry` for use while rendering: one loader always gives the same component. */
export function lazyComponentOf<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  if (!componentsByLoader.has(load)) componentsByLoader.set(load, lazyWithRetry(load));
  return componentsByLoader.get(load) as ComponentType<Props>;
}

import { type ComponentType, lazy } from "react";

/** How to undo each failed load. React and the bundler would both remember the failure for ever. */
const failures = new Set<() => void>();

addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLLinkElement && target.rel === "stylesheet")
      failures.add(() => target.replaceWith(target.cloneNode()));
  },
  { capture: true },
);

export function resetFailedLoads(): void {
  for (const forget of failures) forget();
  failures.clear();
}

/** A component whose code loads when it is first shown. Put it in a Boundary, which can try again. */
export function lazyWithRetry<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): ComponentType<Props> {
  const attempt = () =>
    lazy(async () => {
      try {
        return { default: await load() };
      } catch (cause) {
        failures.add(() => {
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

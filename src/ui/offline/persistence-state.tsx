import { useMutation } from "@tanstack/react-query";
import { Button } from "../controls/button.tsx";
import { requestPersistence, useIsPersistent } from "../store/persistence.ts";

/** Says how long what Tabfit stores can be expected to last. */
export function PersistenceState() {
  const isPersistent = useIsPersistent();
  const { mutate, isSuccess: wasAsked } = useMutation({ mutationFn: requestPersistence });
  return (
    <p className="hint" aria-live="polite">
      {isPersistent
        ? "This browser has agreed to keep what Tabfit stores, even when space is short."
        : "A browser that is short of space may clear what Tabfit stores."}{" "}
      Safari may also clear it after seven days without a visit, unless you add Tabfit to the Home Screen or
      the Dock.{" "}
      {isPersistent === false &&
        (wasAsked ? (
          "This browser declined to keep it for good."
        ) : (
          <Button label="Ask this browser to keep it" link onClick={() => mutate()} />
        ))}
    </p>
  );
}

import type { Disclosure } from "../../../workers/browser/table/parts/advice-service.ts";
import { resetConsent } from "../language-model/consent.ts";
import { configure, useWorkspace } from "../store/table.ts";

export function currentDisclosure(): Disclosure {
  const { share = [], description, drop = [] } = useWorkspace.getState().workspace?.config ?? {};
  return { share, description, drop };
}

/** What was agreed to before says nothing about what would be sent now. */
export function disclose(changes: Partial<Disclosure>): void {
  configure(changes);
  resetConsent();
}

import { resetConsent } from "../../../ui/language-model/consent.ts";
import { configure, useWorkspace } from "../../../ui/store/table.ts";
import type { Disclosure } from "../service.ts";

export function currentDisclosure(): Disclosure {
  const { share = [], description, drop = [] } = useWorkspace.getState().workspace?.config ?? {};
  return { share, description, drop };
}

/** What was agreed to before says nothing about what would be sent now. */
export function disclose(changes: Partial<Disclosure>): void {
  configure(changes);
  resetConsent();
}

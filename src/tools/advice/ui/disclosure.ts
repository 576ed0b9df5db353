import { resetConsent } from "../../../ui/language-model/consent.ts";
import { configure } from "../../../ui/store/setup.ts";
import { useWorkspace } from "../../../ui/store/workspace.ts";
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

import { useEffect, useState } from "react";
import { CARD_FIELDS, type CardNotes, MAX_NOTE_LENGTH } from "../../export/card/fields.ts";
import { Field } from "../controls/field.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import type { EndedRun } from "../store/run.ts";
import { useCardNotes, useSaveNotes } from "./queries.ts";

const DEBOUNCE_MILLISECONDS = 600;

/** Saves after a pause in typing, and on blur. */
function Fields({ ended, saved }: { ended: EndedRun; saved: CardNotes }) {
  const [draft, setDraft] = useState(saved);
  const { mutate: save } = useSaveNotes(ended);
  const isChanged = CARD_FIELDS.some(({ key }) => draft[key] !== saved[key]);
  useEffect(() => {
    if (!isChanged) return;
    const timer = setTimeout(() => save(draft), DEBOUNCE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [draft, isChanged, save]);

  return (
    <div className="fields">
      {CARD_FIELDS.map(({ key, section, label, hint }) => (
        <Field key={key} label={label} hint={hint}>
          {(control) => (
            <textarea
              {...control}
              rows={section === "details" ? 1 : 3}
              maxLength={MAX_NOTE_LENGTH}
              value={draft[key] ?? ""}
              onChange={({ target }) => setDraft({ ...draft, [key]: target.value })}
              onBlur={() => isChanged && save(draft)}
            />
          )}
        </Field>
      ))}
    </div>
  );
}

export function CardForm({ ended }: { ended: EndedRun }) {
  const { data: saved } = useCardNotes(ended);
  if (!saved) return null;
  const written = CARD_FIELDS.filter(({ key }) => saved[key]?.trim()).length;
  return (
    <div className="disclosures">
      <Disclosure
        title="Fill in the card"
        about={`What only you can say: ${written} of ${CARD_FIELDS.length} written.`}
      >
        <Fields ended={ended} saved={saved} />
      </Disclosure>
    </div>
  );
}

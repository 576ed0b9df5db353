import "./discovery.css";
import { optionsOf, Segmented } from "../../../ui/controls/choices.tsx";
import { DeleteButton } from "../../../ui/controls/delete-button.tsx";
import { Icon } from "../../../ui/controls/icon.tsx";
import { Note } from "../../../ui/controls/notices.tsx";
import { ScreenHeading } from "../../../ui/controls/surfaces.tsx";
import { NeedsModel } from "../../../ui/language-model/needs-model.tsx";
import { useApp } from "../../../ui/store/app.ts";
import { useLanguageModel } from "../../../ui/store/language-model.ts";
import { showView, useViewAddress } from "../../../ui/store/view-address.ts";
import { FeaturesCard } from "./features-card.tsx";
import { useFolderDrop } from "./folder-drop.ts";
import { ItemsCard } from "./items-card.tsx";
import { deleteWork, useDiscovery } from "./store.ts";
import { ValuesCard } from "./values-card.tsx";

const ROLE_LABELS = { training: "Items to learn from", new: "New items" };

function StorageNote() {
  const isOn = useApp((state) => state.isSavingOn);
  const notice = useDiscovery((state) => state.storageNotice);
  const hasWork = useDiscovery((state) =>
    Boolean(state.features.length || state.training.job || state.new.job),
  );
  if (!hasWork && !notice) return null;
  return (
    <Note
      tone={notice ? "warning" : "info"}
      action={
        hasWork && (
          <DeleteButton
            label="Delete this work"
            question="Delete the features and their values?"
            consequence="They leave this browser, with its copy of the items. Your own files, downloads and experiments are not touched."
            remove={deleteWork}
          />
        )
      }
    >
      {notice ??
        (isOn
          ? "The features, their values and the items are saved in this browser, so that you can resume after a reload."
          : "Saving is switched off in Experiments, so a reload loses this work.")}
    </Note>
  );
}

export function DiscoveryScreen() {
  const role = useViewAddress("discovery") === "new" ? "new" : "training";
  const model = useLanguageModel();
  const isDragging = useFolderDrop(role);
  return (
    <>
      <ScreenHeading
        title="Discovery"
        about="A language model turns texts, rows, images or videos into readable features to train on."
      >
        <Segmented
          label="Items"
          value={role}
          options={optionsOf(ROLE_LABELS)}
          onChange={(chosen) => showView("discovery", chosen === "new" ? chosen : "")}
        />
      </ScreenHeading>
      {!model && <NeedsModel>Proposing features and filling them in need one.</NeedsModel>}
      <ItemsCard key={`items ${role}`} role={role} />
      <FeaturesCard role={role} />
      <ValuesCard key={`values ${role}`} role={role} />
      <StorageNote />
      {isDragging && (
        <div className="drop-veil">
          <Icon name="folder" />
          Drop to add these items
        </div>
      )}
    </>
  );
}

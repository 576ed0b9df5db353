import { useQuery } from "@tanstack/react-query";
import { formatNumber, quoteSome } from "../../format/index.ts";
import { listDrafts } from "../../storage/draft-files.ts";
import { deleteAllExperiments } from "../../storage/experiment-list.ts";
import { DeleteButton } from "../controls/delete-button.tsx";
import { Note } from "../controls/notices.tsx";
import { Card } from "../controls/surfaces.tsx";
import { PersistenceState } from "../offline/persistence-state.tsx";
import { registry } from "../store/registry.ts";
import { SavingSwitch } from "./saving-switch.tsx";

async function deleteEverything(): Promise<void> {
  await deleteAllExperiments();
  for (const tool of registry.tools) await tool.deleteStoredData?.();
}

export function StorageCard({ hasExperiments }: { hasExperiments: boolean }) {
  const { data: usage } = useQuery({
    queryKey: ["experiments", "usage"],
    queryFn: async () => (await navigator.storage.estimate()).usage ?? 0,
    gcTime: 0,
  });
  const { data: drafts = [] } = useQuery({
    queryKey: ["experiments", "drafts"],
    queryFn: listDrafts,
    gcTime: 0,
  });
  const draftFiles = [...new Set(drafts.flatMap(({ files }) => files.map(({ name }) => name)))];
  const size =
    usage && hasExperiments ? `This site uses about ${formatNumber(Math.ceil(usage / 1e6))} MB. ` : "";
  return (
    <Card
      title="Storage"
      about={`${size}Download what matters. An experiment's file holds the whole table.`}
      actions={
        <DeleteButton
          label="Delete all"
          question="Delete everything that is stored?"
          consequence="All stored tables, setups, results, models and discovered features leave this browser. Downloaded files are not touched."
          remove={deleteEverything}
        />
      }
    >
      <SavingSwitch />
      {draftFiles.length > 0 && (
        <Note>
          Stored without an experiment, so that a reload does not lose your work: {quoteSome(draftFiles)}.
        </Note>
      )}
      <PersistenceState />
    </Card>
  );
}

import { SettingLink } from "../controls/setting-link.tsx";
import { Empty } from "../controls/surfaces.tsx";
import { ResultScreen, useEndedRun } from "../result/result-screen.tsx";
import type { EndedRun } from "../store/run.ts";
import { MembersCard } from "./members-card.tsx";
import { PostProcessingCard } from "./post-processing-card.tsx";
import { SimilarityCard } from "./similarity-card.tsx";

function whyNoEnsemble({ workspace, result }: EndedRun): string {
  if (!workspace.config.ensemble) return "The ensemble was off for this run.";
  if (result.status === "cancelled") return "The run was cancelled before the models were combined.";
  return "There were not two models that gain from being combined.";
}

function EnsembleCards({ ended }: { ended: EndedRun }) {
  const { result } = ended;
  return (
    <>
      {result.ensemble ? (
        <MembersCard ensemble={result.ensemble} result={result} />
      ) : (
        <Empty icon="info" title="No ensemble" about={whyNoEnsemble(ended)}>
          <SettingLink setting="ensemble" label="Change it in Setup" />
        </Empty>
      )}
      {result.similarity && <SimilarityCard similarity={result.similarity} />}
      {result.best && <PostProcessingCard best={result.best} result={result} />}
    </>
  );
}

export function EnsembleScreen() {
  const ended = useEndedRun();
  return (
    <ResultScreen
      screen="ensemble"
      about="Several models combined into one, which often beats the best of them."
      emptyHint="The ensemble and its members appear here when the run ends."
    >
      {ended && <EnsembleCards ended={ended} />}
    </ResultScreen>
  );
}

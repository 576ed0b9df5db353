import "./export.css";
import { ResultScreen, useEndedRun } from "../result/result-screen.tsx";
import { ArtefactsCard } from "./artefacts-card.tsx";
import { ModelFilesCard } from "./model-files-card.tsx";
import { OnnxCard } from "./onnx-card.tsx";
import { PythonCard } from "./python-card.tsx";

export function ExportScreen() {
  const ended = useEndedRun();
  return (
    <ResultScreen
      screen="export"
      about="Download the reports and the models, to use them elsewhere."
      emptyHint="The files appear here when the run ends."
    >
      {ended && (
        <>
          <ArtefactsCard key={ended.workspace.table.id} ended={ended} />
          <ModelFilesCard ended={ended} />
          <div className="pair">
            <OnnxCard ended={ended} />
            <PythonCard ended={ended} />
          </div>
        </>
      )}
    </ResultScreen>
  );
}

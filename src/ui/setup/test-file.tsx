import { useQuery } from "@tanstack/react-query";
import { askOnce, startTableWorker } from "../../../workers/browser/client.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { Button } from "../controls/button.tsx";
import { FileButton } from "../controls/file-button.tsx";
import { describeReading, ReadingControls } from "../controls/reading-controls.tsx";
import { Disclosure } from "../controls/surfaces.tsx";
import { fileKey } from "../store/queries.ts";
import { chooseTestFile, configure } from "../store/setup.ts";
import { dataFileOf, type Workspace } from "../store/workspace.ts";

/** Read in a worker of its own: if the setup fails on the wrong sheet, the other sheets must still be listed. */
function Reading({ file, options }: { file: File; options: ReadOptions }) {
  const { data: detected, error } = useQuery({
    queryKey: ["test file", fileKey(file), options],
    queryFn: () =>
      askOnce(
        startTableWorker(),
        async (worker) => (await worker.open(dataFileOf(file), options, () => {})).detected,
      ),
    placeholderData: (before, query) => (query?.queryKey[1] === fileKey(file) ? before : undefined),
  });
  const change = (changed: ReadOptions): void => {
    // An option that is present but unset would hide the one that comes from the table.
    const set = Object.entries(changed).filter(([, value]) => value !== undefined);
    configure({ testRead: set.length > 0 ? Object.fromEntries(set) : undefined });
  };
  return (
    <div className="disclosures">
      <Disclosure
        title="How the test file was read"
        about={error ? "It could not be read" : detected && describeReading(detected)}
        settings={["testFile", "testRead"]}
      >
        <ReadingControls options={options} detected={detected} onChange={change} />
      </Disclosure>
    </div>
  );
}

export function TestFileField({ workspace: { testFile, config } }: { workspace: Workspace }) {
  return (
    <div className="stack tight" data-setting="testFile testRead">
      <div className="row">
        <FileButton label="Choose a test file" onFile={chooseTestFile} />
        <span className="hint">
          {testFile ? `${testFile.name} is the holdout.` : "Your own rows, to be the holdout. Optional."}
        </span>
        {testFile && <Button label="Remove the test file" link onClick={() => chooseTestFile(undefined)} />}
      </div>
      {testFile && <Reading file={testFile} options={config.testRead ?? {}} />}
    </div>
  );
}

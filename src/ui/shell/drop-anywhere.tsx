import { useEffect, useState } from "react";
import { Icon } from "../controls/icon.tsx";
import { useApp } from "../store/app.ts";
import { isTableFile, openFile, pastedFile } from "../store/opening.ts";
import { activeModel, predictFile } from "../store/prediction.ts";
import { reportProblem } from "../store/problem.ts";
import { dataFileOf, useWorkspace } from "../store/workspace.ts";

const acceptsNewRows = (): boolean =>
  useApp.getState().screen === "predict" && activeModel(useWorkspace.getState()) !== undefined;

const acceptsSecondTable = (): boolean =>
  useApp.getState().screen === "features" && useWorkspace.getState().workspace !== undefined;

function receive(file: File): void {
  if (acceptsNewRows() && isTableFile(file)) predictFile({ file: dataFileOf(file), options: {} });
  else if (acceptsSecondTable() && isTableFile(file))
    import("../features/actions.ts").then(
      ({ openSecondTable }) => openSecondTable(file),
      (error) => reportProblem(`${file.name} could not be opened`, error),
    );
  else openFile(file);
}

function receivePaste({ target, clipboardData }: ClipboardEvent): void {
  if (
    !clipboardData ||
    (target instanceof Element && target.closest("input[type=text], input[type=search], textarea"))
  )
    return;
  const text = clipboardData.getData("text/plain");
  // Stray text must not replace an open table, so there it has to look like a spreadsheet's cells.
  const isSafe = text.includes("\t") || acceptsNewRows() || !useWorkspace.getState().workspace;
  // Spreadsheets put a picture of the cells on the clipboard too, so the text comes first.
  if (text.trim().includes("\n") && isSafe) receive(pastedFile(text));
  else if (clipboardData.files.length > 0) receive(clipboardData.files[0]);
}

/** Takes a file dropped, or cells pasted, anywhere on the page. */
export function DropAnywhere() {
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onFiles = (
      type: "dragenter" | "dragover" | "dragleave" | "drop",
      handle?: (files: FileList) => void,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          // Otherwise the browser leaves the page to show the file.
          event.preventDefault();
          handle?.(event.dataTransfer.files);
        },
        { signal },
      );
    onFiles("dragenter", () => setDepth((before) => before + 1));
    onFiles("dragover");
    onFiles("dragleave", () => setDepth((before) => Math.max(0, before - 1)));
    onFiles("drop", (files) => {
      setDepth(0);
      if (files.length > 0) receive(files[0]);
    });
    addEventListener("paste", receivePaste, { signal });
    return () => listening.abort();
  }, []);
  if (depth === 0) return null;
  return (
    <div className="drop-veil">
      <Icon name="table" />
      {acceptsNewRows()
        ? "Drop to predict these rows"
        : acceptsSecondTable()
          ? "Drop to add a second table"
          : "Drop to open"}
    </div>
  );
}

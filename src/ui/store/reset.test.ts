import { expect, onTestFinished, test, vi } from "vitest";
import { queryClient } from "./queries.ts";
import { onWorkspaceReset, useWorkspace } from "./workspace.ts";

vi.stubGlobal("addEventListener", () => {});
const { nextTableId, resetWorkspace } = await import("./reset.ts");

const closable = () => ({ worker: { close: vi.fn() } });

function open(file = { name: "a.csv" }) {
  const workspace = { table: { id: nextTableId(), file, ...closable() }, config: {} };
  resetWorkspace(workspace);
  return workspace;
}

test("a new table clears the old one's state and queries, and closes its workers", () => {
  const { table } = open();
  const prediction = closable();
  useWorkspace.setState({
    live: {},
    ended: {},
    experiment: { id: "a" },
    storageNotice: "The disk is full.",
    trainedModel: {},
    prediction,
    featureSearch: {},
    aFieldAddedLater: true,
  });
  queryClient.setQueryData(["table", table.id, "profile"], {});
  const workspace = open();
  expect(useWorkspace.getState()).toEqual({ workspace });
  expect(queryClient.getQueryData(["table", table.id, "profile"])).toBeUndefined();
  expect(table.worker.close).toHaveBeenCalled();
  expect(prediction.worker.close).toHaveBeenCalled();
});

test("a saved model stays open with its predictions", () => {
  const saved = { savedModel: {}, prediction: closable(), predictionFiles: {} };
  useWorkspace.setState(saved);
  onTestFinished(() => useWorkspace.setState({}, true));
  const workspace = open();
  expect(useWorkspace.getState()).toEqual({ workspace, ...saved });
  expect(saved.prediction.worker.close).not.toHaveBeenCalled();
});

test("the chosen row and study survive a second reading, but not another file", () => {
  const { table } = open();
  const chosen = { inspectedRow: "Ridge", shownStudy: "SVR" };
  useWorkspace.setState(chosen);
  open(table.file);
  expect(useWorkspace.getState()).toMatchObject(chosen);
  const workspace = open();
  expect(useWorkspace.getState()).toEqual({ workspace });
});

test("the old worker finishes storing an ended run before it is closed", async () => {
  const { table } = open();
  const pendingSave = Promise.resolve();
  useWorkspace.setState({ pendingSave });
  open();
  expect(table.worker.close).not.toHaveBeenCalled();
  await pendingSave;
  expect(table.worker.close).toHaveBeenCalled();
});

test("listeners hear of a new file and of a second reading, but not of edits or progress", () => {
  const listener = vi.fn();
  onTestFinished(onWorkspaceReset(listener));
  const workspace = open();
  useWorkspace.setState({ workspace: { ...workspace, config: { seed: 2 } }, live: {} });
  open(workspace.table.file);
  expect(listener.mock.calls).toEqual([[{ isSameFile: false }], [{ isSameFile: true }]]);
});

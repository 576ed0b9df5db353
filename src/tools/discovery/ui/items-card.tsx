import { valueCounts } from "../../../data/frequencies.ts";
import { counted, formatCount } from "../../../format/index.ts";
import { Button } from "../../../ui/controls/button.tsx";
import { Checkbox, SelectField } from "../../../ui/controls/choices.tsx";
import { useColumnSearch } from "../../../ui/controls/column-search.tsx";
import { FilesButton } from "../../../ui/controls/file-button.tsx";
import { Note, Notices } from "../../../ui/controls/notices.tsx";
import { usePages } from "../../../ui/controls/pager.tsx";
import { Card, Stat, Waiting } from "../../../ui/controls/surfaces.tsx";
import { useLanguageModel } from "../../../ui/store/language-model.ts";
import { useWorkspace, type Workspace } from "../../../ui/store/workspace.ts";
import { type Collection, MAX_FRAMES, MAX_ITEMS } from "../engine/items.ts";
import type { ItemRole } from "./database.ts";
import { receiveFiles } from "./folder-drop.ts";
import { setSource, updateDiscoverySettings } from "./item-actions.ts";
import { CountField, hasMedia } from "./request-controls.tsx";
import { type ItemSource, useDiscovery } from "./store.ts";

const COLUMNS_PER_PAGE = 24;
const SHOWN_CLASSES = 12;

type ColumnsProps = { role: ItemRole; source: ItemSource } & Required<Collection>["columns"];

function Columns({ role, source, all, shown }: ColumnsProps) {
  const { matches, searchBox } = useColumnSearch();
  const { shown: page, pager } = usePages(all.filter(matches), COLUMNS_PER_PAGE);
  const ticked = source.shown ?? shown;
  const show = (names: string[]) => setSource(role, { ...source, shown: names });
  return (
    <fieldset className="stack tight">
      <legend>Columns that the language model reads</legend>
      <div className="row">
        <Button label="Whole rows" link onClick={() => show(all)} />
        <Button label="None" link onClick={() => show([])} />
        {all.length > COLUMNS_PER_PAGE && searchBox}
      </div>
      <div className="fields narrow">
        {page.map((name) => (
          <Checkbox
            key={name}
            label={name}
            checked={ticked.includes(name)}
            onChange={(on) => show(on ? [...ticked, name] : ticked.filter((each) => each !== name))}
          />
        ))}
      </div>
      {pager}
    </fieldset>
  );
}

function Summary({ collection }: { collection: Collection }) {
  const model = useLanguageModel();
  const { name, items, found, notices } = collection;
  const sizes = valueCounts(items.flatMap(({ label }) => label ?? []));
  const cut = items.filter(({ content }) => content.kind === "text" && content.isCut).length;
  const remarks = [
    ...notices,
    ...(cut > 0 ? [`Too long to be read whole, so only the start is read: ${counted(cut, "item")}.`] : []),
    ...(sizes.size === 1 ? ["There is only one class so far. Training needs two or more."] : []),
  ];
  return (
    <>
      <dl className="stats">
        <Stat
          label="Items"
          value={formatCount(items.length)}
          note={found > items.length ? `drawn from ${formatCount(found)} in ${name}` : `from ${name}`}
        />
        {sizes.size > 0 && (
          <Stat
            label="Classes"
            value={formatCount(sizes.size)}
            note={
              sizes.size <= SHOWN_CLASSES &&
              [...sizes].map(([label, size]) => `${label} (${formatCount(size)})`).join(", ")
            }
          />
        )}
      </dl>
      <Notices notices={remarks.map((message) => ({ message }))} />
      {hasMedia(collection) &&
        (model && !model.takesPictures ? (
          <Note tone="warning">
            A language model inside this browser cannot see images or videos. Choose a vision model on a
            server.
          </Note>
        ) : (
          <Note>
            Images and videos need a vision model. Some servers drop pictures without a word, so check the
            first values against their files. Sound is not sent.
          </Note>
        ))}
    </>
  );
}

export function ItemsCard({ role }: { role: ItemRole }) {
  const { source, collection, isReading } = useDiscovery((state) => state[role]);
  const settings = useDiscovery((state) => state.settings);
  const workspace = useWorkspace((state) => state.workspace);
  const isTraining = role === "training";
  const hasVideo = collection?.items.some(({ content }) => content.kind === "video");
  const countField = (label: string, key: keyof typeof settings, ...range: [number, number]) => (
    <CountField
      label={label}
      value={settings[key]}
      range={range}
      onChange={(value) => updateDiscoverySettings(role, { [key]: value })}
    />
  );
  const pickTable = ({ table, config }: Workspace) =>
    setSource(role, {
      kind: "table",
      tableId: table.id,
      labelColumn: isTraining ? config.target : undefined,
    });
  const onFiles = (files: File[]) => receiveFiles(role, files);
  return (
    <Card
      title="1. Items"
      about="The language model reads only their content: never a class, a path or a file's name."
      actions={
        (source ?? collection) && (
          <Button label="Clear the items" onClick={() => setSource(role, undefined)} />
        )
      }
    >
      <div className="drop-zone discovery-drop">
        <p>
          {isTraining
            ? "Drop folders of texts, tables, images or videos: one for each class, or the folder that holds them."
            : "Drop new texts, tables, images or videos. They need no class."}
        </p>
        <div className="row">
          <FilesButton label="Add a folder" mode="folder" onFiles={onFiles} />
          {!isTraining && <FilesButton label="Add files" mode="files" onFiles={onFiles} />}
          {workspace && (
            <Button label="Use the open table" icon="table" onClick={() => pickTable(workspace)} />
          )}
        </div>
      </div>
      {isReading && !collection && <Waiting>Reading the items…</Waiting>}
      {collection && <Summary collection={collection} />}
      {collection && (
        <div className="fields narrow">
          {source?.kind === "table" && isTraining && workspace && (
            <SelectField
              label="Class column"
              hint="Never sent."
              value={source.labelColumn}
              options={workspace.table.columns.map(({ name }) => [name, name])}
              onChange={(labelColumn) =>
                setSource(role, { ...source, labelColumn, shown: source.shown ?? collection.columns?.shown })
              }
            />
          )}
          {source?.kind === "files" && collection.columns && (
            <SelectField
              label="An item is"
              value={source.isRowAnItem ? "row" : "table"}
              options={[
                ["row", "Each row"],
                ["table", "Each table"],
              ]}
              onChange={(unit) => setSource(role, { ...source, isRowAnItem: unit === "row" })}
            />
          )}
          {source && countField("Most items", "maxItems", 1, MAX_ITEMS)}
          {countField("Seed", "seed", 0, 999_999)}
          {hasMedia(collection) && countField("Picture size, pixels", "side", 64, 1024)}
          {hasVideo && countField("Frames a video", "frames", 1, MAX_FRAMES)}
          {countField("Requests at once", "concurrency", 1, 8)}
        </div>
      )}
      {source && collection?.columns && <Columns role={role} source={source} {...collection.columns} />}
    </Card>
  );
}

// Reads what a model needs besides the new rows: their history, or a second table.
import { InputError } from "../../data/input-error.ts";
import { readTable } from "../../data/read-table.ts";
import type { DataSource } from "../../data/readers/open.ts";
import type { ColumnSchema, Notice, Table } from "../../data/table.ts";
import { quote, quoteSome } from "../../format/index.ts";
import { withColumns } from "../../ml/formulas/derived.ts";
import { replayFeatures } from "../derivation.ts";
import type { ModelInfo } from "../file/index.ts";
import { sharesKeys } from "../related-table.ts";
import { alignColumns, matchingColumns } from "./align.ts";

export interface AuxiliaryTables {
  /** Earlier rows, for a model whose `info.derivation.history` asks for them. */
  history?: DataSource;
  /** The second table, for a model whose `info.derivation.related` asks for it. */
  related?: DataSource;
}

const TITLES = { history: "earlier rows", related: "a second table" };
const FILES = { history: "the earlier rows", related: "the second table" };

/** `table` holds the model's columns, and `loaded` the whole file. With `unlabelled`, that is its own history. */
export async function withAuxiliaryFeatures(
  info: ModelInfo,
  { table, loaded }: { table: Table; loaded: Table },
  options: AuxiliaryTables & { unlabelled?: boolean; signal?: AbortSignal },
  notices: Notice[],
): Promise<Table> {
  const { derivation, target } = info;
  const read = async (
    setting: keyof AuxiliaryTables,
    schema?: ColumnSchema[],
  ): Promise<Table | undefined> => {
    const source = options[setting];
    if (!schema) {
      if (source) notices.push({ message: `This model does not need ${TITLES[setting]}.`, setting });
      return undefined;
    }
    const names = schema.map(({ name }) => name);
    if (!source && setting === "history" && options.unlabelled) return undefined;
    if (!source)
      throw new InputError(
        `This model also needs ${TITLES[setting]}, with the columns ${quoteSome(names, 12)}.`,
        setting,
      );
    try {
      const missing = setting === "history" ? info.missing : undefined;
      const loaded = await readTable(source, { missing }, { schema, signal: options.signal });
      const ownNotices = [...loaded.notices];
      const aligned = alignColumns(loaded.table, names, ownNotices);
      for (const { message, isCertain } of ownNotices)
        notices.push({ message: `In ${FILES[setting]}: ${message}`, setting, isCertain });
      return aligned;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`The file of ${TITLES[setting]} cannot be used. ${error.message}`, setting);
    }
  };
  const history = await read("history", derivation?.history?.columns);
  const related = await read("related", derivation?.related?.columns);
  if (!derivation) return table;
  if (related && derivation.related && !sharesKeys(table, related, derivation.related))
    notices.push({
      message: `No row's ${quote(derivation.related.key)} occurs in the second table.`,
      setting: "related",
    });
  // Outcomes that the new rows already have are the history of the later ones.
  const outcomes = derivation.history ? matchingColumns(loaded, [target], []).columns : [];
  return replayFeatures(derivation, info, withColumns(table, outcomes), { history, related });
}

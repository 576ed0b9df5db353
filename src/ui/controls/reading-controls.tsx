import { Fragment, type ReactNode, useState } from "react";
import type { Detected, ReadOptions } from "../../data/read-options.ts";
import { useCatalogue } from "../store/queries.ts";
import { Button } from "./button.tsx";
import { type Option, optionsOf, SelectField } from "./choices.tsx";
import { Field } from "./field.tsx";
import { NumberField, TextField } from "./text-fields.tsx";

export const READING_SETTINGS = [
  "sheet",
  "format",
  "encoding",
  "separator",
  "decimal",
  "headerRow",
  "footerRows",
  "tidy",
  "dateOrder",
  "missing",
  "query",
] as const satisfies readonly (keyof ReadOptions)[];
type ReadingSetting = (typeof READING_SETTINGS)[number];

export function isReadingSetting(setting: string | undefined): setting is ReadingSetting {
  return READING_SETTINGS.some((each) => each === setting);
}

const SEPARATORS = optionsOf({
  ",": "Comma",
  ";": "Semicolon",
  "\t": "Tab",
  "|": "Bar",
  " ": "Space",
  ":": "Colon",
});
const DECIMALS = optionsOf({ ".": "Point (1.5)", ",": "Comma (1,5)" });
const DATE_ORDERS = optionsOf({ dmy: "Day first", mdy: "Month first", ymd: "Year first" });
const ENCODINGS = optionsOf({
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  "windows-1252": "Western (windows-1252)",
  "windows-1250": "Central European (windows-1250)",
  "iso-8859-2": "Central European (ISO 8859-2)",
  "windows-1251": "Cyrillic (windows-1251)",
  "koi8-r": "Cyrillic (KOI8-R)",
  "windows-1253": "Greek (windows-1253)",
  "windows-1254": "Turkish (windows-1254)",
  "windows-1255": "Hebrew (windows-1255)",
  "windows-1256": "Arabic (windows-1256)",
  "windows-1257": "Baltic (windows-1257)",
  "windows-874": "Thai (windows-874)",
  macintosh: "Mac Roman",
  shift_jis: "Japanese (Shift JIS)",
  "euc-jp": "Japanese (EUC-JP)",
  gb18030: "Chinese (GB18030)",
  big5: "Chinese (Big5)",
  "euc-kr": "Korean (EUC-KR)",
});

const optionLabel = (options: readonly Option[], value: string): string =>
  options.find(([each]) => each === value)?.[1] ?? value;

export function describeReading({
  format,
  sheet,
  encoding,
  separator,
  decimal,
  headerRow,
}: Detected): string {
  return [
    format,
    sheet,
    encoding && optionLabel(ENCODINGS, encoding),
    separator && `${optionLabel(SEPARATORS, separator).toLowerCase()}-separated`,
    decimal === "," && "decimal comma",
    headerRow !== undefined && (headerRow === 0 ? "no header" : `header in row ${headerRow}`),
  ]
    .filter(Boolean)
    .join(" · ");
}

function applies(setting: ReadingSetting, detected: Detected): boolean {
  if (setting === "sheet") return detected.sheets !== undefined;
  if (setting === "query") return detected.format === "sqlite";
  if (setting === "footerRows" || setting === "tidy") return detected.headerRow !== undefined;
  const isForSomeFormats = setting === "encoding" || setting === "separator" || setting === "headerRow";
  return !isForSomeFormats || detected[setting] !== undefined;
}

const PER_TABLE_RESETS = { kinds: undefined, headerRow: undefined, footerRows: undefined };

/** The options that each change invalidates: `kinds` refers to column names, and row numbers to one sheet. */
const RESETS: Partial<Record<ReadingSetting, ReadOptions>> = {
  format: { ...PER_TABLE_RESETS, sheet: undefined, query: undefined },
  sheet: { ...PER_TABLE_RESETS, query: undefined },
  query: { ...PER_TABLE_RESETS, sheet: undefined },
  encoding: { kinds: undefined },
  separator: { kinds: undefined },
  headerRow: { kinds: undefined },
  tidy: { kinds: undefined },
};

function QueryField({ value = "", onCommit }: { value?: string; onCommit(query?: string): void }) {
  const [draft, setDraft] = useState(value);
  return (
    <div className="wide stack tight">
      <Field label="SQL query" setting="query" hint="Read-only. Leave it empty to read a whole table.">
        {(control) => (
          <textarea
            {...control}
            rows={3}
            spellCheck={false}
            value={draft}
            onChange={({ target }) => setDraft(target.value)}
          />
        )}
      </Field>
      <div>
        <Button label="Apply query" onClick={() => onCommit(draft.trim() || undefined)} />
      </div>
    </div>
  );
}

interface Props {
  options: ReadOptions;
  /** Absent for a file that could not be read. */
  detected?: Detected;
  /** By default, all that apply to the file. */
  only?: readonly ReadingSetting[];
  onChange(options: ReadOptions): void;
}

export function ReadingControls({ options, detected, only, onChange }: Props) {
  const formats = useCatalogue().data?.formats.map(({ name }): Option => [name, name]) ?? [];
  const set = (setting: ReadingSetting, value: ReadOptions[ReadingSetting]): void =>
    onChange({ ...options, ...RESETS[setting], [setting]: value });

  const select = (
    setting: "format" | "encoding" | "separator" | "decimal" | "dateOrder" | "sheet",
    label: string,
    choices: readonly Option[],
  ): ReactNode => {
    const found = options[setting] === undefined ? detected?.[setting] : undefined;
    return (
      <SelectField
        {...{ setting, label }}
        value={options[setting]}
        options={choices}
        unset={found === undefined ? "Detect" : `Detected: ${optionLabel(choices, found)}`}
        onChange={(value) => set(setting, value)}
      />
    );
  };
  const rowCount = (setting: "headerRow" | "footerRows", label: string, hint: string): ReactNode => (
    <NumberField
      {...{ setting, label, hint }}
      value={options[setting]}
      placeholder={
        detected && options[setting] === undefined ? `Detected: ${detected[setting] ?? 0}` : "Detect"
      }
      onCommit={(value) => set(setting, value)}
    />
  );

  const sheets = detected?.sheets?.map((name): Option => [name, name]);
  const controls: Record<ReadingSetting, ReactNode> = {
    sheet: sheets ? (
      select("sheet", "Sheet or table", sheets)
    ) : (
      <TextField
        label="Sheet or table"
        value={options.sheet ?? ""}
        onCommit={(name) => set("sheet", name || undefined)}
      />
    ),
    format: select("format", "Format", formats),
    encoding: select("encoding", "Encoding", ENCODINGS),
    separator: select("separator", "Separator", SEPARATORS),
    decimal: select("decimal", "Decimal mark", DECIMALS),
    headerRow: rowCount("headerRow", "Header row", "Counted from 1; 0 for none."),
    footerRows: rowCount("footerRows", "Footer rows", "Notes or totals to leave out."),
    tidy: (
      <SelectField
        setting="tidy"
        label="Subtotals and merged cells"
        value={options.tidy === false ? "keep" : undefined}
        options={[["keep", "Leave as they are"]]}
        unset="Tidy up"
        onChange={(value) => set("tidy", value && false)}
      />
    ),
    dateOrder: select("dateOrder", "Date order", DATE_ORDERS),
    missing: (
      <TextField
        setting="missing"
        label="Missing markers"
        hint="Commas between them. They replace the usual ones."
        value={options.missing?.join(", ") ?? ""}
        placeholder={
          detected?.missing?.length ? `Detected: ${detected.missing.join(", ")}` : "The usual ones"
        }
        onCommit={(text) => set("missing", text ? (text.match(/[^,\s]([^,]*[^,\s])?/g) ?? []) : undefined)}
      />
    ),
    query: <QueryField key={options.query} value={options.query} onCommit={(query) => set("query", query)} />,
  };
  const shown = only ?? READING_SETTINGS.filter((setting) => !detected || applies(setting, detected));
  return (
    <div className="fields">
      {shown.map((setting) => (
        <Fragment key={setting}>{controls[setting]}</Fragment>
      ))}
    </div>
  );
}

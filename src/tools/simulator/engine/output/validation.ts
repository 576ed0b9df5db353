// Reads the written files back and checks them. It knows what the tables should be, but nothing of their rows.

import { InputError } from "../../../../data/input-error.ts";
import { openSource } from "../../../../data/readers/open.ts";
import type { DataFile } from "../../../../data/readers/reader.ts";
import { serializeCell } from "../../../../data/writers/serialize-cell.ts";
import { counted, quote, quoteSome } from "../../../../format/text.ts";
import { dateKey, isoDay, periodStarts } from "../config/calendar.ts";
import type { Simulation } from "../config/schema.ts";
import type { TableLayout } from "./layout.ts";

const CHECK_TITLES = {
  columns: "Columns",
  primary_key: "Primary keys",
  foreign_key: "Foreign keys",
  dates: "No gap in the dates",
  nulls: "Nulls only where allowed",
  empty_events: "Event tables have rows",
} as const;
type CheckName = keyof typeof CHECK_TITLES;

export interface ValidationIssue {
  check: CheckName;
  severity: "error" | "warning";
  table: string;
  message: string;
}

export interface ValidationResult {
  /** Whether no flaw is an error. */
  valid: boolean;
  flaws: ValidationIssue[];
  /** As read back. */
  tables: { name: string; rows: number }[];
}

export interface WrittenTable {
  layout: TableLayout;
  file: DataFile;
}

/** The header first. */
async function* linesOf(file: DataFile, format: Simulation["output"]["format"]): AsyncGenerator<string[][]> {
  const { raw } = await openSource(
    file,
    format === "csv" ? { format, separator: ",", encoding: "utf-8" } : { format },
  );
  if (raw.names) yield [raw.names];
  for await (const { rows } of raw.batches) yield rows.map((row) => row.map(serializeCell));
}

/** Checks one table, a row at a time. */
class Audit {
  rows = 0;
  readonly keys = new Set<string>();
  readonly #layout: TableLayout;
  readonly #known: ReadonlyMap<string, ReadonlySet<string>>;
  readonly #found = new Map<string, { check: CheckName; example: string; count: number }>();

  /** `known` has the primary keys of the tables before it. */
  constructor(layout: TableLayout, known: ReadonlyMap<string, ReadonlySet<string>>) {
    this.#layout = layout;
    this.#known = known;
  }

  note(check: CheckName, what: string, example: string): void {
    const found = this.#found.get(what) ?? { check, example, count: 0 };
    found.count++;
    this.#found.set(what, found);
  }

  add(row: readonly string[]): void {
    const { columns, keyLength } = this.#layout;
    this.rows++;
    if (row.length !== columns.length)
      this.note("columns", "A row has the wrong number of cells", `row ${this.rows}`);
    const parts = row.slice(0, keyLength);
    const key = parts.join(" ");
    if (parts.includes("")) this.note("primary_key", "The primary key is blank", `row ${this.rows}`);
    else if (this.keys.has(key)) this.note("primary_key", "The primary key is repeated", quote(key));
    this.keys.add(key);
    for (const [at, { name, mayBeNull, references }] of columns.entries()) {
      if (!row[at]) {
        if (!mayBeNull) this.note("nulls", `${name} is null`, `row ${this.rows}`);
      } else if (references && !this.#known.get(references)?.has(row[at]))
        this.note("foreign_key", `${name} is not in ${references}`, quote(row[at]));
    }
  }

  flaws(): ValidationIssue[] {
    return [...this.#found].map(([what, { check, example, count }]) => ({
      check,
      severity: check === "empty_events" ? "warning" : "error",
      table: this.#layout.name,
      message: `${what}: ${example}${count > 1 ? `, and ${counted(count - 1, "more time")}` : ""}.`,
    }));
  }
}

async function readInto(audit: Audit, { layout, file }: WrittenTable, { output, periods }: Simulation) {
  const expected = layout.columns.map(({ name }) => name);
  const days = new Map(periodStarts(periods).map((date) => [String(dateKey(date)), isoDay(date)]));
  let header: string[] | undefined;
  for await (const lines of linesOf(file, output.format))
    for (const line of lines) {
      if (header) {
        audit.add(line);
        const [key, date] = line;
        if (layout.kind === "dates" && days.get(key) !== date)
          audit.note("dates", "A date is not that of a period", quote(`${key} ${date}`));
        continue;
      }
      header = line;
      if (JSON.stringify(header) !== JSON.stringify(expected))
        audit.note("columns", `The columns should be ${quoteSome(expected)}, but are`, quoteSome(header));
    }
}

/** The dates have every period, and a fact table every period of its window for every entity, and no other. */
function checkCoverage(
  audit: Audit,
  { kind, window }: TableLayout,
  dates: number[],
  entities: Iterable<string>,
) {
  if (kind === "dates")
    for (const date of dates)
      if (!audit.keys.has(String(date))) audit.note("dates", "A period is missing", String(date));
  if (!window) return;
  const covered = dates.slice(...window);
  for (const entity of entities)
    for (const date of covered)
      if (!audit.keys.has(`${entity} ${date}`))
        audit.note("dates", "An entity lacks a period", `${entity} on ${date}`);
  const inside = new Set(covered.map(String));
  for (const key of audit.keys)
    if (!inside.has(key.split(" ")[1]))
      audit.note("dates", "A row lies outside the table's periods", quote(key));
}

export async function validateTables(
  simulation: Simulation,
  written: readonly WrittenTable[],
  onTable?: (done: number) => void,
): Promise<ValidationResult> {
  const dates = periodStarts(simulation.periods).map(dateKey);
  const known = new Map<string, Set<string>>();
  const flaws: ValidationIssue[] = [];
  const tables: ValidationResult["tables"] = [];
  for (const table of written) {
    const { layout } = table;
    const audit = new Audit(layout, known);
    try {
      await readInto(audit, table, simulation);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      audit.note("columns", "It cannot be read", error.message.replace(/\.$/, ""));
    }
    checkCoverage(audit, layout, dates, known.get(`dim_${simulation.entities.name}`) ?? []);
    if (layout.kind === "events" && audit.rows === 0)
      audit.note("empty_events", "It is empty", "raise the rate, or move the threshold");
    if (layout.kind === "dates" || layout.kind === "dimension") known.set(layout.name, audit.keys);
    flaws.push(...audit.flaws());
    tables.push({ name: layout.name, rows: audit.rows });
    onTable?.(tables.length);
  }
  return { valid: flaws.every(({ severity }) => severity !== "error"), flaws, tables };
}

export function validationReport({ name }: Simulation, { valid, flaws, tables }: ValidationResult): string {
  const errors = flaws.filter(({ severity }) => severity === "error").length;
  const checks = Object.entries(CHECK_TITLES).flatMap(([check, title]) => {
    const own = flaws.filter((flaw) => flaw.check === check);
    const outcome = own[0]?.severity.toUpperCase() ?? "ok";
    return [
      `${outcome.padEnd(9)}${title}`,
      ...own.map(({ table, message }) => `           ${table}: ${message}`),
    ];
  });
  return [
    `Validation of ${name}`,
    `Status: ${valid ? "VALID" : "INVALID"} (${counted(errors, "error")}, ${counted(flaws.length - errors, "warning")})`,
    "",
    ...checks,
    "",
    "Read back from the written files:",
    ...tables.map((table) => `  ${table.name}: ${counted(table.rows, "row")}`),
    "",
  ].join("\n");
}

// Reads the written files back and checks them against their layouts, without the generated data.

import { InputError } from "../../../../data/input-error.ts";
import { openSource } from "../../../../data/readers/open.ts";
import type { DataFile } from "../../../../data/readers/reader.ts";
import { serializeCell } from "../../../../data/writers/serialize-cell.ts";
import { counted, quote, quoteSome } from "../../../../format/index.ts";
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

interface ValidationIssue {
  check: CheckName;
  severity: "error" | "warning";
  table: string;
  message: string;
}

export interface ValidationResult {
  /** Whether no issue is an error. */
  valid: boolean;
  issues: ValidationIssue[];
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
class TableChecker {
  rows = 0;
  readonly keys = new Set<string>();
  readonly #layout: TableLayout;
  readonly #primaryKeys: ReadonlyMap<string, ReadonlySet<string>>;
  readonly #issues = new Map<string, { check: CheckName; example: string; count: number }>();

  /** `primaryKeys` holds those of the earlier tables, by table name. */
  constructor(layout: TableLayout, primaryKeys: ReadonlyMap<string, ReadonlySet<string>>) {
    this.#layout = layout;
    this.#primaryKeys = primaryKeys;
  }

  report(check: CheckName, problem: string, example: string): void {
    const issue = this.#issues.get(problem) ?? { check, example, count: 0 };
    issue.count++;
    this.#issues.set(problem, issue);
  }

  add(row: readonly string[]): void {
    const { columns, keyLength } = this.#layout;
    this.rows++;
    if (row.length !== columns.length)
      this.report("columns", "A row has the wrong number of cells", `row ${this.rows}`);
    const parts = row.slice(0, keyLength);
    const key = parts.join(" ");
    if (parts.includes("")) this.report("primary_key", "The primary key is blank", `row ${this.rows}`);
    else if (this.keys.has(key)) this.report("primary_key", "The primary key is repeated", quote(key));
    this.keys.add(key);
    for (const [at, { name, mayBeNull, references }] of columns.entries()) {
      if (!row[at]) {
        if (!mayBeNull) this.report("nulls", `${name} is null`, `row ${this.rows}`);
      } else if (references && !this.#primaryKeys.get(references)?.has(row[at]))
        this.report("foreign_key", `${name} is not in ${references}`, quote(row[at]));
    }
  }

  issues(): ValidationIssue[] {
    return [...this.#issues].map(([problem, { check, example, count }]) => ({
      check,
      severity: check === "empty_events" ? "warning" : "error",
      table: this.#layout.name,
      message: `${problem}: ${example}${count > 1 ? `, and ${counted(count - 1, "more time")}` : ""}.`,
    }));
  }
}

async function checkRows(
  checker: TableChecker,
  { layout, file }: WrittenTable,
  { output, periods }: Simulation,
) {
  const expected = layout.columns.map(({ name }) => name);
  const days = new Map(periodStarts(periods).map((date) => [String(dateKey(date)), isoDay(date)]));
  let header: string[] | undefined;
  for await (const lines of linesOf(file, output.format))
    for (const line of lines) {
      if (header) {
        checker.add(line);
        const [key, date] = line;
        if (layout.kind === "dates" && days.get(key) !== date)
          checker.report("dates", "A date is not that of a period", quote(`${key} ${date}`));
        continue;
      }
      header = line;
      if (JSON.stringify(header) !== JSON.stringify(expected))
        checker.report("columns", `The columns should be ${quoteSome(expected)}, but are`, quoteSome(header));
    }
}

/** The date table must list every period. A fact table must have, for every entity, exactly those of its window. */
function checkCoverage(
  checker: TableChecker,
  layout: TableLayout,
  dates: number[],
  entities: Iterable<string>,
) {
  const { kind, window } = layout;
  if (kind === "dates")
    for (const date of dates)
      if (!checker.keys.has(String(date))) checker.report("dates", "A period is missing", String(date));
  if (!window) return;
  const covered = dates.slice(...window);
  for (const entity of entities)
    for (const date of covered)
      if (!checker.keys.has(`${entity} ${date}`))
        checker.report("dates", "An entity lacks a period", `${entity} on ${date}`);
  const inside = new Set(covered.map(String));
  for (const key of checker.keys)
    if (!inside.has(key.split(" ")[1]))
      checker.report("dates", "A row lies outside the table's periods", quote(key));
}

export async function validateTables(
  simulation: Simulation,
  written: readonly WrittenTable[],
  onTable?: (done: number) => void,
): Promise<ValidationResult> {
  const dates = periodStarts(simulation.periods).map(dateKey);
  const primaryKeys = new Map<string, Set<string>>();
  const issues: ValidationIssue[] = [];
  const tables: ValidationResult["tables"] = [];
  for (const table of written) {
    const { layout } = table;
    const checker = new TableChecker(layout, primaryKeys);
    try {
      await checkRows(checker, table, simulation);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      checker.report("columns", "It cannot be read", error.message.replace(/\.$/, ""));
    }
    checkCoverage(checker, layout, dates, primaryKeys.get(`dim_${simulation.entities.name}`) ?? []);
    if (layout.kind === "events" && checker.rows === 0)
      checker.report("empty_events", "It is empty", "raise the rate, or move the threshold");
    if (layout.kind === "dates" || layout.kind === "dimension") primaryKeys.set(layout.name, checker.keys);
    issues.push(...checker.issues());
    tables.push({ name: layout.name, rows: checker.rows });
    onTable?.(tables.length);
  }
  return { valid: issues.every(({ severity }) => severity !== "error"), issues, tables };
}

export function validationReport({ name }: Simulation, { valid, issues, tables }: ValidationResult): string {
  const errors = issues.filter(({ severity }) => severity === "error").length;
  const checks = Object.entries(CHECK_TITLES).flatMap(([check, title]) => {
    const matching = issues.filter((issue) => issue.check === check);
    const outcome = matching[0]?.severity.toUpperCase() ?? "ok";
    return [
      `${outcome.padEnd(9)}${title}`,
      ...matching.map(({ table, message }) => `           ${table}: ${message}`),
    ];
  });
  return [
    `Validation of ${name}`,
    `Status: ${valid ? "VALID" : "INVALID"} (${counted(errors, "error")}, ${counted(issues.length - errors, "warning")})`,
    "",
    ...checks,
    "",
    "Read back from the written files:",
    ...tables.map((table) => `  ${table.name}: ${counted(table.rows, "row")}`),
    "",
  ].join("\n");
}

export const toFixed = (value: number, digits: number): string =>
  Number.isFinite(value) ? value.toFixed(digits) : "";

export function printTable(title: string, header: string[], rows: string[][]): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

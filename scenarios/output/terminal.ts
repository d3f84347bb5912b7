/** Lines with their columns aligned. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  return rows.map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd());
}

/** With thousands set apart, and a dash for what there is none of. */
export function figure(value: number | string | null, places = 0): string {
  if (value === null) return "–";
  const text = Number(value).toLocaleString("en", { minimumFractionDigits: places, maximumFractionDigits: places });
  return text.replace(/^-(?=[0.]*$)/, "");
}

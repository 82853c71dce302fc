// Rows as a CSV file, guarded as `ola2.files.cells` guards them: no cell is taken for a formula.

const FORMULA_START = /(?<=^|[;\t\r\n])(?='*[ "]*[=+\-@]|'*[\t\r])/g;
const csvCell = (cell) => `"${String(cell ?? "").replace(FORMULA_START, "'").replaceAll('"', '""')}"`;

function saveCsv(name, rows) {
  const lines = rows.map((row) => `${row.map(csvCell).join(",")}\r\n`);
  // Without the byte order mark, Excel reads UTF-8 as a local code page.
  const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  html("a", { href, download: `${name.replaceAll(" ", "-")}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

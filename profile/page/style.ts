/** The colours are those of the browser simulator. The page loads no font, so that it stays one small file. */
export const STYLE = `
:root {
  --ground: #eceee9; --paper: #fff; --rule: #dce1d9; --edge: #c3cbc0; --ink: #1c2621; --faint: #616e66;
  --table: #1d6b47; --log: #b87a00; --index: #3f74a8; --other: #9aa59d; --problem: #bb2d24;
  font: 14px/1.45 Inter, system-ui, sans-serif; color: var(--ink); background: var(--ground);
}
* { box-sizing: border-box; }
body { max-width: 1200px; margin: 0 auto; padding: 28px 20px 40px; overflow-wrap: anywhere; }
h1, h2, h3, p, ul, dl, dd { margin: 0; padding: 0; }
h1 { font-size: 28px; line-height: 1.2; margin-bottom: 6px; white-space: pre-wrap; }
h2 { font-size: 17px; }
h3 { font-size: 14px; }
body > h2 { margin-top: 26px; }
header > p:first-child { color: var(--faint); font-size: 12px; letter-spacing: 0.06em; text-transform: uppercase; }
.grid { display: grid; gap: 14px; margin-top: 14px; grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--least)), 1fr)); }
.figures { --least: 160px; }
.pair { --least: 460px; }
.columns { --least: 320px; grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--least)), 1fr)); }
.stack { display: flex; flex-direction: column; gap: 14px; min-width: 0; }
.stack > .card { flex-grow: 1; }
.stack li + li { margin-top: 4px; }
.card { background: var(--paper); border: 1px solid var(--rule); border-radius: 10px; padding: 16px 18px; break-inside: avoid; }
.card > * + * { margin-top: 10px; }
.card > :is(h2, h3) + .note, .figures .card > * + * { margin-top: 2px; }
.card > * + :is(h2, h3) { margin-top: 20px; }
.figures strong { display: block; font-size: 24px; line-height: 1.25; }
.good { color: var(--table); }
.bad { color: var(--problem); }
.note, dt, th { color: var(--faint); font-size: 12.5px; font-weight: 400; }
h3 .note { float: right; }
.key::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 5px; border-radius: 2px; background: var(--key); }
.key { margin-right: 14px; white-space: nowrap; }
.chart { display: block; width: 100%; max-width: 640px; height: auto; overflow: visible; font: inherit; font-size: 11.5px; }
.columns .chart { max-width: 380px; }
.chart text { white-space: pre; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; overflow-wrap: normal; }
th, td { padding: 4px 12px 4px 0; text-align: left; vertical-align: baseline; }
:is(th, td):last-child { padding-right: 0; }
tr + tr td { border-top: 1px solid var(--rule); }
th { vertical-align: bottom; }
.short { white-space: nowrap; }
.number { text-align: right; font-variant-numeric: tabular-nums; }
dl { display: grid; grid-template-columns: auto 1fr; gap: 1px 12px; font-size: 12.5px; }
dt { white-space: nowrap; }
dd { white-space: pre-line; }
ul { list-style: none; }
.findings { columns: 440px; column-gap: 50px; }
.findings > li { break-inside: avoid; position: relative; padding: 3px 0 3px 22px; }
.findings > li::before { position: absolute; left: 2px; content: "✓"; color: var(--table); font-weight: 700; }
.findings > .problem::before { left: 5px; content: "!"; color: var(--problem); }
.findings ul { color: var(--faint); font-size: 12.5px; }
@media print { :root { background: none; } }
`;

// One page with its styles and charts inside it: no script, and nothing fetched.
import { cellText, isNumeric } from '#core/results/columns.ts';
import type { Block, Chart, Figure, Imprint, Report, Section, Table } from '../document/model.ts';
import { imprintText, INK, shadeOf, toneOf } from './cells.ts';
import { chartSize, chartSvg } from './chart-svg.ts';

const STYLES = `
body { max-width: 880px; margin: 0 auto; padding: 28px 20px; background: #fff; color: ${INK.text};
  font: 14px/1.45 system-ui, sans-serif; font-variant-numeric: tabular-nums; print-color-adjust: exact }
h1 { margin: 2px 0; font-size: 26px; line-height: 1.2 }
h1, p, dd, footer { overflow-wrap: anywhere }
h2 { margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 2px solid ${INK.accent}; font-size: 18px }
h3, figcaption { margin: 18px 0 4px; font-size: 14px; font-weight: 650 }
h2, h3 { break-after: avoid }
p { margin: 8px 0 }
header p, .note { margin: 0 0 4px; color: ${INK.muted} }
.note, footer { font-size: 12.5px }
.kind { color: ${INK.accent}; font-weight: 650 }
nav { display: flex; flex-wrap: wrap; gap: 2px 14px; margin: 6px 0 14px; font-size: 13px }
a { color: ${INK.accent} }
.warning { padding: 6px 11px; border-left: 3px solid ${INK.caution}; background: ${INK.cautionWash} }
.figures { display: flex; flex-wrap: wrap; gap: 8px; margin: 12px 0 }
.figures div { flex: 1; padding: 8px 12px; border-radius: 5px; background: ${INK.wash} }
.figures dt, small, footer { color: ${INK.muted} }
.figures dt { font-size: 12.5px; white-space: nowrap }
.figures dd { margin: 0; font-size: 19px; font-weight: 650; white-space: nowrap }
small { display: block; font-size: 12px; font-weight: 400 }
.facts { display: grid; grid-template-columns: minmax(90px, 175px) 1fr; margin: 8px 0 }
.facts > * { margin: 0; padding: 6px 8px 6px 0; border-bottom: 1px solid ${INK.line} }
.facts dd { white-space: pre-line }
.facts dt { font-weight: 650 }
.scroll { overflow-x: auto }
table { width: 100%; border-collapse: collapse; font-size: 12.5px }
th, td { padding: 3px 7px; border-bottom: 1px solid ${INK.line}; text-align: left; vertical-align: top }
th { background: ${INK.wash}; vertical-align: bottom }
tr, figure { break-inside: avoid }
td { overflow-wrap: break-word }
.n { text-align: right }
td.n, td.date, td.code { white-space: nowrap }
td.code { font: 11px/18px ui-monospace, monospace }
.gain { color: ${INK.gain} }
.loss { color: ${INK.loss} }
.charts { display: flex; flex-wrap: wrap; gap: 0 18px }
figure { flex: 1 1 300px; margin: 0 }
svg { display: block; width: 100%; height: auto }
footer { margin-top: 32px }
@media print { nav { display: none } body { padding: 0 } }`;

const escaped = (text: string): string =>
  text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const each = <T>(items: readonly T[], html: (item: T, index: number) => string): string =>
  items.map(html).join('');

export function writeHtml(report: Report, imprint: Imprint): Uint8Array {
  const [summary, ...sections] = report.sections;
  const page = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(`${report.title}: ${report.kind}`)}</title>
<style>${STYLES}</style>
</head>
<body>
<header><p class="kind">${escaped(report.kind)}</p><h1>${escaped(report.title)}</h1><p>${escaped(report.subtitle)}</p></header>
<nav aria-label="Sections">${each(sections, ({ title }, i) => `<a href="#section-${i}">${escaped(title)}</a>`)}</nav>
<main>
<section>${each(summary.blocks, blockHtml)}</section>
${each(sections, sectionHtml)}
</main>
<footer>${escaped(imprintText(imprint))}</footer>
</body>
</html>
`;
  return new TextEncoder().encode(page);
}

function sectionHtml({ title, blocks }: Section, index: number): string {
  return `<section id="section-${index}"><h2>${escaped(title)}</h2>\n${each(blocks, blockHtml)}</section>\n`;
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case 'text':
      return `<p>${escaped(block.text)}</p>\n`;
    case 'warning':
      return `<p class="warning">${escaped(block.text)}</p>\n`;
    case 'figures':
      return `<dl class="figures">${each(block.figures, figureHtml)}</dl>\n`;
    case 'facts':
      return `<dl class="facts">${each(block.facts, ([label, text]) => `<dt>${escaped(label)}</dt><dd>${escaped(text)}</dd>`)}</dl>\n`;
    case 'charts':
      return `<div class="charts">${each(block.charts, (chart) => chartHtml(chart, block.charts.length))}</div>\n`;
    case 'table':
      return tableHtml(block);
  }
}

function figureHtml({ label, value, style, unit }: Figure): string {
  const text = cellText(value, style);
  return `<div><dt>${escaped(label)}</dt><dd class="${style.signed ? toneOf(text) : 'text'}">${text} <small>${escaped(unit)}</small></dd></div>`;
}

function chartHtml(chart: Chart, count: number): string {
  const svg = chartSvg(chart, chartSize(chart, count))
    // Inside a page it needs no namespaces, and its hover styles would apply to the whole page.
    .replace(
      /^<svg[^>]*?( viewBox="[^"]*")[^>]*>/,
      (_, viewBox: string) => `<svg${viewBox} role="img" aria-label="${escaped(chart.title)}">`,
    )
    .replace(/<style[^]*?<\/style>/, '');
  return `<figure><figcaption>${escaped(chart.title)}</figcaption>${svg}</figure>`;
}

function tableHtml(table: Table): string {
  const { title, note, columns, rows } = table;
  const classes = columns.map(({ style }) => (isNumeric(style) ? 'n' : style));
  const header = each(
    columns,
    (column, i) => `<th scope="col" class="${classes[i]}">${escaped(column.title)}</th>`,
  );
  const body = each(rows, (row) => {
    const cells = each(row, (cell, i) => {
      const shade = shadeOf(table, i, cell);
      return `<td class="${classes[i]}"${shade ? ` style="background:${shade}"` : ''}>${escaped(cellText(cell, columns[i].style))}</td>`;
    });
    return `<tr>${cells}</tr>\n`;
  });
  return `<h3>${escaped(title)}</h3>${note ? `<p class="note">${escaped(note)}</p>` : ''}
<div class="scroll" tabindex="0"><table aria-label="${escaped(title)}"><thead><tr>${header}</tr></thead><tbody>\n${body}</tbody></table></div>\n`;
}

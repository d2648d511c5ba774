/** Draws the headline rows as bars that grow from 1×, on a logarithmic scale. */
import { formatRatio, median, type Row } from "./rows.ts";

const WIDTH = 860;
const TOP = 56;
const ROW_HEIGHT = 26;
const PLOT_LEFT = 430;
const PLOT_WIDTH = 290;
const TICKS = [0.5, 1, 2, 5, 10, 20, 50];

function x(ratio: number): number {
  const [low, high] = [TICKS[0], TICKS.at(-1)!];
  const clamped = Math.min(Math.max(ratio, low), high);
  return Math.round(PLOT_LEFT + PLOT_WIDTH * Math.log(clamped / low) / Math.log(high / low));
}

function label(left: number, top: number, content: string, attributes = ""): string {
  const escaped = content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${left}" y="${top}"${attributes}>${escaped}</text>`;
}

export function chart(rows: Row[]): string {
  const bottom = TOP + rows.length * ROW_HEIGHT;
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${x(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? "#57606a" : "#e4e7eb"}"/>`,
    label(x(tick), TOP - 12, `${tick}×`, ' text-anchor="middle" fill="#57606a"'),
  ]);
  const bars = rows.flatMap(({ work, rival, ratios }, i) => {
    const ratio = median(ratios);
    const top = TOP + i * ROW_HEIGHT;
    const [left, right] = [x(Math.min(ratio, 1)), x(Math.max(ratio, 1))];
    const fill = ratio < 1 ? "#c8553d" : "#2f6f9f";
    return [
      label(PLOT_LEFT - 12, top + 16, work, ' text-anchor="end"'),
      `<rect x="${left}" y="${top + 3}" width="${right - left}" height="18" fill="${fill}"/>`,
      label(right + 6, top + 16, `${formatRatio(ratio)}× ${rival}`),
    ];
  });
  const title = "Plinth's speed as a multiple of the best rival's, on Deno";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 12}" ` +
    `viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="Helvetica, Arial, sans-serif" ` +
    'font-size="13" fill="#1f2328">',
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
    label(16, 24, title, ' font-size="15" font-weight="bold"'),
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}

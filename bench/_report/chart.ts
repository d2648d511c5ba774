/** Draws every job as three bars that grow from 1×, on a logarithmic scale. */
import type { Job } from "./jobs.ts";
import { formatRatio, median } from "./rows.ts";
import { RUNTIME_NAMES } from "./runtimes.ts";

const WIDTH = 900;
const TOP = 84;
const BAR_HEIGHT = 11;
const ROW_HEIGHT = 44;
const PLOT_LEFT = 440;
const PLOT_WIDTH = 410;
const TICKS = [0.25, 0.5, 1, 2, 4, 8, 16];

/** By runtime. */
const WINS = ["#1f4e79", "#4a8cc4", "#a3c7e6"];
const LOSSES = ["#9c2f1a", "#d9694f", "#f0b3a4"];
const GREY = ' fill="#57606a"';

function x(ratio: number): number {
  const [low, high] = [TICKS[0], TICKS.at(-1)!];
  const clamped = Math.min(Math.max(ratio, low), high);
  return Math.round(PLOT_LEFT + PLOT_WIDTH * Math.log(clamped / low) / Math.log(high / low));
}

function label(left: number, top: number, content: string, attributes = ""): string {
  const escaped = content.replaceAll("`", "").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<text x="${left}" y="${top}"${attributes}>${escaped}</text>`;
}

function box(left: number, top: number, width: number, fill: string): string {
  return `<rect x="${left}" y="${top}" width="${width}" height="${BAR_HEIGHT}" fill="${fill}"/>`;
}

function bars({ name, rows }: Job, top: number): string[] {
  const rivals = [...new Set(rows.map(({ rival }) => rival))].join(" or ");
  return [
    label(16, top + 15, name),
    label(16, top + 30, `against ${rivals}`, ` font-size="11"${GREY}`),
    ...rows.flatMap(({ ratios }, i) => {
      const ratio = median(ratios);
      const [left, right] = [x(Math.min(ratio, 1)), x(Math.max(ratio, 1))];
      const y = top + i * (BAR_HEIGHT + 1);
      return [
        box(left, y, Math.max(right - left, 1), (ratio < 1 ? LOSSES : WINS)[i]),
        label(right + 5, y + 9, `${formatRatio(ratio)}×`, ' font-size="10"'),
      ];
    }),
  ];
}

export function chart(jobs: Job[]): string {
  const bottom = TOP + jobs.length * ROW_HEIGHT;
  const legend = RUNTIME_NAMES.flatMap((name, i) => [
    box(16 + i * 110, 38, 12, LOSSES[i]),
    box(28 + i * 110, 38, 12, WINS[i]),
    label(46 + i * 110, 48, name),
  ]);
  const grid = TICKS.flatMap((tick) => [
    `<path d="M${x(tick)} ${TOP - 6}V${bottom}" stroke="${tick === 1 ? "#57606a" : "#e4e7eb"}"/>`,
    label(x(tick), TOP - 12, `${tick}×`, ` text-anchor="middle"${GREY}`),
  ]);
  const title = "Plinth's speed as a multiple of the strongest rival's";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 12}" ` +
    `viewBox="0 0 ${WIDTH} ${bottom + 12}" font-family="Helvetica, Arial, sans-serif" ` +
    'font-size="13" fill="#1f2328">',
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" rx="6" fill="#fff"/>',
    label(16, 24, title, ' font-size="15" font-weight="bold"'),
    ...legend,
    label(x(1) - 8, 48, "slower", ` text-anchor="end" fill="${LOSSES[0]}"`),
    label(x(1) + 8, 48, "faster", ` fill="${WINS[0]}"`),
    ...grid,
    ...jobs.flatMap((job, i) => bars(job, TOP + i * ROW_HEIGHT)),
    "</svg>\n",
  ].join("\n");
}

/** Times as text. Converting one costs as much as the rest of a line, so that is done once a second. */

let isoSecond = NaN;
let isoStart = "";
let epochSecond = NaN;
let epochStart = "";

export function isoTime(time: number): string {
  const second = Math.floor(time / 1000);
  if (second !== isoSecond) {
    isoStart = new Date(second * 1000).toISOString().slice(0, -"000Z".length);
    isoSecond = second;
  }
  return `${withMilliseconds(isoStart, Math.floor(time - second * 1000))}Z`;
}

/** Milliseconds since the epoch, as JSON. */
export function epochTime(time: number): string {
  if (!Number.isSafeInteger(time) || time < 1000) return JSON.stringify(time);
  const second = Math.floor(time / 1000);
  if (second !== epochSecond) epochStart = `${epochSecond = second}`;
  return withMilliseconds(epochStart, time - second * 1000);
}

function withMilliseconds(start: string, count: number): string {
  return start + (count < 10 ? "00" : count < 100 ? "0" : "") + (count | 0);
}

/** ISO 8601 times. `toISOString` costs more than the rest of a line, so it runs once a second. */

let lastTime = NaN;
let lastText = "";
let lastSecond = NaN;
let secondText = "";

export function isoTime(time: number): string {
  if (time === lastTime) return lastText;
  const second = Math.floor(time / 1000);
  if (second !== lastSecond) {
    secondText = new Date(second * 1000).toISOString().slice(0, -"000Z".length);
    lastSecond = second;
  }
  lastTime = time;
  return lastText = `${secondText}${String(Math.floor(time - second * 1000)).padStart(3, "0")}Z`;
}

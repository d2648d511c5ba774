/** Random `printf` calls that are valid in C. */
import type { Random } from "../_random.ts";

export interface Call {
  format: string;
  /** The arguments of each `*`, in order. */
  stars: number[];
  value: number | bigint | string;
  type: "integer" | "double" | "string";
}

const SPECIAL = [0, Infinity, Number.MIN_VALUE, Number.MAX_VALUE, 2 ** -1022, 2 ** 52, 2 ** 53];
const LENGTHS = ["", "", "", "hh", "h", "l", "ll", "j", "z", "t"];

const view = new DataView(new ArrayBuffer(8));

/** The double that lies `steps` places after `value`. */
function neighbour(value: number, steps: number): number {
  view.setFloat64(0, value);
  view.setBigInt64(0, view.getBigInt64(0) + BigInt(steps));
  return view.getFloat64(0);
}

/** Favours the values that go wrong: ties, near ties, runs of nines, subnormals and the limits. */
export function randomDouble(random: Random): number {
  const near = (value: number) => neighbour(value, random.between(-2, 2));
  const magnitude = random.pick([
    () => new DataView(random.bytes(8).buffer).getFloat64(0),
    () => random.uint32() * 2 ** random.below(21) * Number.MIN_VALUE,
    () => random.below(100_000) / 2 ** random.below(12),
    () => near(Number(`${random.below(10 ** random.between(1, 15))}5e${random.between(-22, 8)}`)),
    () => near(Number(`${"9".repeat(random.between(1, 16))}5e${random.between(-22, 4)}`)),
    () => near(Number(`1e${random.between(-320, 308)}`)),
    () => near(Number(`1e${random.between(-6, 23)}`)),
    () => random.float() * 10 ** random.between(-8, 18),
    () => random.pick([...SPECIAL, NaN]),
  ])();
  // JavaScript does not keep the sign of a NaN.
  return Number.isNaN(magnitude) ? NaN : random.chance(0.3) ? -magnitude : magnitude;
}

function randomInteger(random: Random, conversion: string, length: string): number | bigint {
  const bits = new DataView(random.bytes(8).buffer).getBigInt64(0);
  const edge = (1n << BigInt(random.below(64))) - BigInt(random.below(2));
  let value = random.pick([0n, edge, -edge, bits, bits >> BigInt(random.below(64))]);
  // With no length, C reads an `int`, or an `unsigned` if the conversion has no sign.
  if (length === "") {
    const signed = "di".includes(conversion) || random.chance();
    value = signed ? BigInt.asIntN(32, value) : BigInt.asUintN(32, value);
  }
  return BigInt(Number(value)) === value && random.chance(0.7) ? Number(value) : value;
}

export function randomCall(random: Random): Call {
  const conversion = random.pick("diuoxXbBeEfFgGaAeffggcs");
  const positional = random.chance(0.15);
  const stars: number[] = [];
  const star = (value: number) => (stars.push(value), positional ? `*${stars.length}$` : "*");
  const size = () => random.below(random.pick([4, 8, 8, 20, 20, 60, 200, 1200]));

  let flags = "";
  while (random.chance(0.55)) flags += random.pick("-+ #0");
  const width = random.pick([
    () => "",
    () => `${size() + 1}`,
    // glibc pads wrongly where a negative width by position meets the `0` flag.
    () => star(random.between(positional && flags.includes("0") ? 0 : -30, 30)),
  ])();
  const precision = conversion === "c" ? "" : random.pick([
    () => random.pick(["", "", ".", ".00"]),
    () => `.${size()}`,
    () => `.${star(size() - 2)}`,
  ])();

  let length = "";
  let type: Call["type"] = "integer";
  let value: Call["value"];
  if (conversion === "s") {
    type = "string";
    value = "The quick brown %s".slice(random.below(19));
  } else if (conversion === "c") {
    value = random.below(128);
  } else if ("diuoxXbB".includes(conversion)) {
    // `L` on an integer is an extension, which glibc honours only where there are no positions.
    length = !positional && random.chance(0.05) ? "L" : random.pick(LENGTHS);
    value = randomInteger(random, conversion, length);
  } else {
    type = "double";
    length = random.pick(["", "", "l"]);
    value = randomDouble(random);
  }
  const position = positional ? `${stars.length + 1}$` : "";
  const [before, after] = [0, 1].map(() => random.pick(["", "", "a ", "%%", "5$"]));
  const format = `${before}%${position}${flags}${width}${precision}${length}${conversion}${after}`;
  return { format, stars, value, type };
}

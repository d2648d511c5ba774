/** The form that containers take in `console.log`. */
import { describe } from "./_checks.ts";

/** Deno, Node and Bun all call the method under this symbol, and so do chai and Vitest. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

export interface InspectOptions {
  depth?: number | null;
  maxArrayLength?: number | null;
  /** Where chai and Vitest put the function that the runtimes pass as the third argument. */
  inspect?: Inspect;
}

export type Inspect = (value: unknown, options: InspectOptions) => string;

/** The caller's way to print a value, however it was passed. */
export function printerOf(options: InspectOptions, inspect: Inspect | undefined): Inspect {
  return inspect ?? options.inspect ?? describe;
}

/** The containers being printed, since the nested `inspect` call cannot see a cycle through one. */
const open: object[] = [];

type Container<I> = Iterable<I> & { readonly size: number };

/**
 * Gives `HashMap(1) { 'a' => 1 }` with `pairs`, and otherwise what {@linkcode inspectItems} does.
 *
 * @param rows What to show in place of the container's items. Each row's parts are joined by `=>`.
 */
export function inspectContainer(
  container: Container<unknown>,
  pairs: boolean,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect | undefined,
  rows?: Iterable<readonly unknown[]>,
): string {
  const print = printerOf(options, inspect);
  const printRow: Inspect = (row, inner) =>
    (row as unknown[]).map((part) => print(part, inner)).join(" => ");
  const printItem = rows || pairs ? printRow : print;
  return inspectItems(container, depth, options, printItem, rows, pairs ? "{}" : "[]");
}

/**
 * Gives `Deque(2) [ 1, 2 ]`. It reads only the items that are shown. `depth`, `options` and
 * `inspect` are what the runtime passes to the method.
 */
export function inspectItems(
  container: Container<unknown>,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect | undefined,
  items: Iterable<unknown> = container,
  [left, right] = "[]" as string,
): string {
  const name = container.constructor.name;
  depth ??= Infinity;
  if (depth < 0) return `[${name}]`;
  if (open.includes(container)) return "[Circular]";
  open.push(container);
  try {
    const print = printerOf(options, inspect);
    const inner = { ...options, depth: depth - 1 };
    const most = options.maxArrayLength ?? Infinity;
    const parts: string[] = [];
    for (const item of items) {
      if (parts.length >= most) {
        parts.push(`... ${container.size - most} more`);
        break;
      }
      parts.push(print(item, inner));
    }
    const line = parts.join(", ");
    const body = line.length > 72 || line.includes("\n")
      ? `\n  ${parts.join(",\n").replaceAll("\n", "\n  ")}\n`
      : line && ` ${line} `;
    return `${name}(${container.size}) ${left}${body}${right}`;
  } finally {
    open.pop();
  }
}

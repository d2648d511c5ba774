/** The form that containers take in `console.log`. */

/** Deno, Node and Bun all call the method under this symbol. */
export const INSPECT: unique symbol = /* @__PURE__ */ Symbol.for("nodejs.util.inspect.custom");

export interface InspectOptions {
  depth?: number | null;
  maxArrayLength?: number | null;
}

export type Inspect = (value: unknown, options: InspectOptions) => string;

/** The containers being printed, since the nested `inspect` call cannot see a cycle through one. */
let open: object[] | undefined;

/**
 * Gives `Deque(2) [ 1, 2 ]`, or with `pairs`, `HashMap(1) { 'a' => 1 }`. It reads only the elements
 * that are shown. The last three parameters are those that the runtime passes to the method.
 */
export function inspectContainer(
  container: Iterable<unknown> & { readonly size: number },
  pairs: boolean,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
): string {
  const name = container.constructor.name;
  if (depth !== null && depth < 0) return `[${name}]`;
  if ((open ??= []).includes(container)) return "[Circular]";
  open.push(container);
  try {
    const inner = { ...options, depth: depth === null ? null : depth - 1 };
    const most = options.maxArrayLength ?? Infinity;
    const parts: string[] = [];
    for (const item of container) {
      if (parts.length >= most) {
        parts.push(`... ${container.size - most} more`);
        break;
      }
      parts.push((pairs ? item as unknown[] : [item]).map((x) => inspect(x, inner)).join(" => "));
    }
    const [left, right] = pairs ? "{}" : "[]";
    const line = parts.join(", ");
    const body = line.length > 72 || line.includes("\n")
      ? `\n  ${parts.join(",\n").replaceAll("\n", "\n  ")}\n`
      : line && ` ${line} `;
    return `${name}(${container.size}) ${left}${body}${right}`;
  } finally {
    open.pop();
  }
}

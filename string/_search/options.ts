import { checkOptions, wrongType } from "../_text/checks.ts";

/** An option that is a boolean, and `false` unless it is given. */
export function readFlag<Name extends string>(
  options: { [name in Name]?: boolean },
  name: Name,
  action: string,
): boolean {
  checkOptions(options, action);
  const { [name]: flag = false } = options;
  if (typeof flag !== "boolean") throw wrongType(action, name, "a boolean", flag);
  return flag;
}

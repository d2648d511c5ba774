export { ROOT } from "../tools/_packages.mjs";

/** The arguments that make `npx` run each runtime. */
export const RUNTIMES = {
  "Node 20": ["--yes", "node@20.16.0"],
  "Node 24": ["--yes", "node@24"],
  "Bun": ["--yes", "bun@1.4.4"],
};

/** Runs a program to its end. */
export async function run(command: string, args: string[], options: Deno.CommandOptions = {}) {
  const { code, stdout, stderr } = await new Deno.Command(command, { args, ...options }).output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** The output of a program that must succeed. */
export async function outputOf(command: string, args: string[], options?: Deno.CommandOptions) {
  const { code, stdout, stderr } = await run(command, args, options);
  if (code !== 0) throw new Error(`${command} ${args.join(" ")} gave ${code}:\n${stdout}${stderr}`);
  return stdout;
}

/** A temporary folder that `using` removes. */
export function temporaryFolder() {
  const path = Deno.makeTempDirSync({ prefix: "plinth-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** An empty folder, removed on disposal. `log` is a path in it, and `read` gives its files by name. */
export function temporaryFolder() {
  const path = Deno.makeTempDirSync({ prefix: "plinth-log-" });
  const read = () => {
    const names = Array.from(Deno.readDirSync(path), ({ name }) => name);
    return Object.fromEntries(
      names.map((name) => [name, Deno.readTextFileSync(`${path}/${name}`)]),
    );
  };
  return {
    path,
    log: `${path}/log`,
    read,
    [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }),
  };
}

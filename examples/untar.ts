/**
 * Lists a .tar.gz, or extracts it into a folder, in constant memory. Nothing is written outside
 * that folder.
 *
 *   deno run --allow-read examples/untar.ts site.tar.gz
 *   deno run --allow-read --allow-write examples/untar.ts site.tar.gz FOLDER
 */
import { link, lstat, mkdir, rm, symlink, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { ByteReader } from "@plinth/string/reader";
import { entriesOf, type Entry } from "./tar_entries.ts";

/** Where `path` lies in `folder`. A symbolic link on the way there could lead anywhere. */
async function placeOf(path: string, folder: string): Promise<string> {
  const names = path.split(Deno.build.os === "windows" ? /[/\\]/ : "/");
  let leaves = names[0] === "" || names.includes("..");
  let place = folder;
  for (const name of names.filter((name) => name !== "" && name !== ".")) {
    const found = place === folder ? undefined : await lstat(place).catch(() => {});
    if (found?.isSymbolicLink()) leaves = true;
    place = join(place, name);
  }
  if (leaves) throw new Error(`${JSON.stringify(path)} leaves the folder`);
  return place;
}

async function extract(entry: Entry, reader: ByteReader, folder: string): Promise<void> {
  const { path, type, mode, size, target } = entry;
  const place = await placeOf(path, folder);
  if (type === "5") return void await mkdir(place, { recursive: true });
  if (!"012".includes(type) || place === folder) {
    throw new Error(`${JSON.stringify(path)} is no file, folder or link`);
  }
  await mkdir(dirname(place), { recursive: true });
  // An earlier entry of this name may be a link, which a write would follow.
  await rm(place, { force: true });
  if (type === "1") await link(await placeOf(target, folder), place);
  else if (type === "2") await symlink(target, place);
  else await writeFile(place, reader.chunks(size), { flag: "wx", mode: mode & 0o777 });
}

const [archive, folder] = Deno.args;
try {
  if (!archive) throw new Error("Give a .tar.gz to list, and then a folder to extract it");
  const { readable } = await Deno.open(archive);
  await using reader = new ByteReader(readable.pipeThrough(new DecompressionStream("gzip")));
  for await (const entry of entriesOf(reader)) {
    if (folder) await extract(entry, reader, folder);
    else console.log("%s", entry.path);
  }
  // gzip's checksum comes last.
  for await (const _padding of reader.chunks());
} catch (error) {
  console.error(`untar: ${(error as Error).message}`);
  Deno.exitCode = 1;
}

/**
 * Lists a .tar.gz, or extracts it into a folder, in constant memory. An entry whose path or
 * link leaves that folder is an error.
 *
 *   deno run --allow-read examples/untar.ts site.tar.gz
 *   deno run --allow-read --allow-write examples/untar.ts site.tar.gz FOLDER
 */
import { link, lstat, mkdir, readlink, rm, symlink, writeFile } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { ByteReader } from "@plinth/string/reader";
import { entriesOf, type Entry } from "./tar_entries.ts";

function namesIn(path: string): string[] {
  const separator = Deno.build.os === "windows" ? /[/\\]/ : "/";
  return path.split(separator).filter((name) => name !== "" && name !== ".");
}

/** Where `path` lies in `folder`. A symbolic link on the way there could lead anywhere. */
async function placeOf(path: string, folder: string): Promise<string> {
  const names = namesIn(path);
  let leaves = isAbsolute(path) || names.includes("..");
  let place = folder;
  for (const name of names) {
    const found = place === folder ? undefined : await lstat(place).catch(() => {});
    if (found?.isSymbolicLink()) leaves = true;
    place = join(place, name);
  }
  if (leaves) throw new Error(`${JSON.stringify(path)} leaves the folder`);
  return place;
}

/** Only a target's first names may be "..", since any other name may be, or become, a link. */
function checkSymbolicLink(path: string, target: string): void {
  const names = namesIn(target);
  const ups = names.lastIndexOf("..") + 1;
  const staysInside = !isAbsolute(target) && ups < namesIn(path).length &&
    names.slice(0, ups).every((name) => name === "..");
  if (!staysInside) throw new Error(`The link ${JSON.stringify(path)} leaves the folder`);
}

async function extract(entry: Entry, reader: ByteReader, folder: string): Promise<void> {
  const { path, type, mode, size, target } = entry;
  const place = await placeOf(path, folder);
  if (type === "5") return void await mkdir(place, { recursive: true });
  if (!"012".includes(type) || place === folder) {
    throw new Error(`${JSON.stringify(path)} is no file, folder or link`);
  }
  const original = type === "1" ? await placeOf(target, folder) : undefined;
  // tar stores a file that it was given twice as a hard link to itself.
  if (original === place) return;
  // A second name for a symbolic link is such a link too, but it starts from another folder.
  const isSymbolic = original ? (await lstat(original)).isSymbolicLink() : type === "2";
  if (isSymbolic) checkSymbolicLink(path, original ? await readlink(original) : target);
  await mkdir(dirname(place), { recursive: true });
  // An earlier entry of this name may be a link, which a write would follow.
  await rm(place, { force: true });
  if (original) await link(original, place);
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

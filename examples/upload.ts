/**
 * Saves each part of a `multipart/form-data` upload to a file, in constant memory.
 *
 *   deno run --allow-net=127.0.0.1 --allow-read=uploads --allow-write=uploads examples/upload.ts uploads 8080
 *   curl -F title=Notes -F file=@notes.txt 127.0.0.1:8080
 */
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { ByteReader, type ByteSource } from "@plinth/string/reader";

/**
 * Writes the parts to files named 0, 1, 2 and so on, since a sender's `filename` is not safe as a
 * path. Returns the headers of each. A public server should also limit the parts' number and size.
 */
export async function saveParts(body: ByteSource, boundary: string, folder: string) {
  await using reader = new ByteReader(body, { maxLength: 16_384 });
  const decoder = new TextDecoder();
  const isNext = async (text: string) => decoder.decode(await reader.peek(text.length)) === text;
  const headers: string[] = [];
  await reader.readUntil(`--${boundary}`);
  while (!await isNext("--")) {
    const head = decoder.decode(await reader.readUntil("\r\n\r\n"));
    // A part with no body may share its last line end with the boundary.
    const end = await isNext(`--${boundary}`) ? `--${boundary}` : `\r\n--${boundary}`;
    await writeFile(`${folder}/${headers.length}`, reader.chunksUntil(end), { flag: "wx" });
    headers.push(head.trim());
  }
  return headers;
}

async function answer(request: Request, root: string): Promise<Response> {
  const boundary = /boundary="?([^";]+)/i.exec(request.headers.get("content-type") ?? "")?.[1];
  if (!boundary || !request.body) return new Response("Send a form\n", { status: 415 });
  const folder = await mkdtemp(`${root}/upload-`);
  try {
    return Response.json({ folder, headers: await saveParts(request.body, boundary, folder) });
  } catch (error) {
    await rm(folder, { recursive: true });
    return new Response(`${error}\n`, { status: 400 });
  }
}

if (import.meta.main) {
  const [root = "uploads", port = "8080"] = Deno.args;
  await mkdir(root, { recursive: true });
  Deno.serve({ hostname: "127.0.0.1", port: Number(port) }, (request) => answer(request, root));
}

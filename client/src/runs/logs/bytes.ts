import { open, stat } from "node:fs/promises";

const isMissing = (error: unknown): boolean => ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");

/** Zero for what is not there yet, and for a pipe or device, which a read could wait on for ever. */
export async function sizeOf(file: string): Promise<number> {
  try {
    const status = await stat(file);
    return status.isFile() ? status.size : 0;
  } catch (error) {
    if (isMissing(error)) return 0;
    throw error;
  }
}

/** May give fewer bytes than asked for. The file is not held open, so that its run can be deleted on Windows too. */
export async function readBytes(file: string, start: number, end: number): Promise<Buffer> {
  if (end <= start) return Buffer.alloc(0);
  try {
    const handle = await open(file);
    try {
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(end - start), 0, end - start, start);
      return buffer.subarray(0, bytesRead);
    } finally {
      await handle.close();
    }
  } catch (error) {
    if (isMissing(error)) return Buffer.alloc(0);
    throw error;
  }
}

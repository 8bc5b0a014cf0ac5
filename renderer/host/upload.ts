import { call } from './client.ts';

const PIECE_BYTES = 4 * 2 ** 20;

/** Copies a geometry file to the service's folder, and returns its path there. */
export async function upload(file: File): Promise<string> {
  const path = await call('beginUpload', { name: file.name });
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    const bytes = new Uint8Array(await file.slice(start, start + PIECE_BYTES).arrayBuffer());
    await call('appendUpload', { path, bytes });
  }
  return path;
}

// Spans of memory whose length is a multiple of 8 bytes.

export function clearWords(start: usize, bytes: usize): void {
  for (let offset: usize = 0; offset < bytes; offset += 8) store<u64>(start + offset, 0);
}

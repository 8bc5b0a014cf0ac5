/** Room for a refined mesh to grow. Pages that are never touched cost nothing. */
const SLACK = 1.25;

/** Gives the same memory at each call, if it is large enough: touching fresh pages costs more than filling them. */
export function reusedBuffer<Room extends ArrayBufferLike>(kind: new (bytes: number) => Room): (bytes: number) => Room {
  let buffer = new kind(0);
  return (bytes) => {
    if (buffer.byteLength < bytes) buffer = new kind(Math.ceil(SLACK * bytes));
    return buffer;
  };
}

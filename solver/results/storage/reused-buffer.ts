/** Room for a refined mesh to grow. Pages that are never touched cost nothing. */
const SLACK = 1.25;

/** Gives the same memory at each call, if it is large enough: touching fresh pages costs more than filling them. */
export function reusedBuffer(): (bytes: number) => ArrayBuffer {
  let buffer = new ArrayBuffer(0);
  return (bytes) => {
    if (buffer.byteLength < bytes) buffer = new ArrayBuffer(Math.ceil(SLACK * bytes));
    return buffer;
  };
}

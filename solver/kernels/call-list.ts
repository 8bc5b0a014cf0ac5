import type { Kernels } from './kernels.ts';

/** Stands for the argument that `run` is given. */
export const GIVEN_LATER = Number.NaN;

type Kernel = ((...values: never[]) => unknown) & {
  /** A native kernel makes all the calls by itself. */
  callEach?(rows: Float64Array, results: Float64Array, given: number): number;
};

type KernelName = { [Name in keyof Kernels]: Kernels[Name] extends Kernel ? Name : never }[keyof Kernels];

/** Calls of one kernel, planned once and made at every step. A call into native code costs as much as a face's ghosts. */
export class CallList<Name extends KernelName> {
  /** Of the last run, call by call. */
  results = new Float64Array(0);
  private readonly kernel: Kernel;
  /** The calls' arguments, one after another. */
  private readonly planned: number[] = [];
  private rows = new Float64Array(0);
  /** Of one call. */
  private values: number[] = [];

  constructor(kernels: Kernels, name: Name) {
    this.kernel = kernels[name];
  }

  add(...values: Parameters<Kernels[Name]>): void {
    this.values = values.map(Number);
    this.planned.push(...this.values);
  }

  /** In the order that they were added. Gives the greatest result, or 0; and NaN if any is. */
  run(given = 0): number {
    const { kernel, planned } = this;
    if (planned.length === 0) return 0;
    if (this.rows.length < planned.length) {
      this.rows = new Float64Array(planned);
      this.results = new Float64Array(planned.length / this.values.length);
    }
    return kernel.callEach ? kernel.callEach(this.rows, this.results, given) : this.callOneByOne(given);
  }

  private callOneByOne(given: number): number {
    const { kernel, rows, results, values } = this;
    let greatest = 0;
    for (let call = 0, next = 0; call < results.length; call++) {
      for (let n = 0; n < values.length; n++, next++) values[n] = Number.isNaN(rows[next]) ? given : rows[next];
      results[call] = Reflect.apply(kernel, undefined, values) ?? 0;
      greatest = Math.max(greatest, results[call]);
    }
    return greatest;
  }
}

import { createRequire } from 'node:module';
import { InputError } from '../case/input-error.ts';

/** From MPICH's mpi.h. Intel MPI, Cray MPI and MVAPICH share this ABI; Open MPI, whose handles are pointers, does not. */
export const MPI = {
  WORLD: 0x44000000,
  BYTE: 0x4c00010d,
  DOUBLE: 0x4c00080b,
  MAX: 0x58000001,
  ANY_SOURCE: -2,
  IGNORE_STATUS: 1,
  THREAD_SERIALIZED: 2,
} as const;

/** The parameters of each function: `i` is an int or a handle, `p` a pointer, and `s` is `IGNORE_STATUS`. */
const SIGNATURES = {
  Init_thread: 'ppip',
  Comm_rank: 'ip',
  Comm_size: 'ip',
  Send: 'piiiii',
  Recv: 'piiiiis',
  Isend: 'piiiiip',
  Irecv: 'piiiiip',
  Iprobe: 'iiips',
  Ialltoall: 'piipiiip',
  Iallgather: 'piipiiip',
  Iallgatherv: 'piipppiip',
  Iallreduce: 'ppiiiip',
  Testall: 'ipps',
  Abort: 'ii',
  Finalize: '',
};
const C_TYPES: Record<string, string> = { i: 'int', p: 'void *', s: 'uintptr_t' };

/** MPI ends the job on any error of its own, so no call has a result to check. */
type MpiFunction = (...values: (number | ArrayBufferView | null)[]) => void;
export type MpiLibrary = Record<keyof typeof SIGNATURES, MpiFunction>;

/** What is used of koffi. It is optional, so its own types may not be installed. */
interface Koffi {
  load(name: string, options: { global: boolean }): NativeLibrary;
}

interface NativeLibrary {
  func(name: string, result: string, parameters: string[]): MpiFunction;
}

/** Debian's name, then the one that the ABI prescribes, on Linux and on macOS. */
const LIBRARY_NAMES = ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'];
const MAX_VERSION_BYTES = 8192;
const USE_THREADS = 'or leave out --mpi to run on this machine’s threads';

function loadKoffi(): Koffi {
  try {
    return createRequire(import.meta.url)('koffi');
  } catch {
    const cause = '--mpi needs the optional package koffi, which is not installed.';
    throw new InputError(`${cause} Install Kerf again with --include=optional, ${USE_THREADS}.`);
  }
}

function findLibrary(koffi: Koffi): NativeLibrary {
  const names = process.env.KERF_MPI_LIBRARY ? [process.env.KERF_MPI_LIBRARY] : LIBRARY_NAMES;
  for (const name of names) {
    try {
      const library = koffi.load(name, { global: true });
      const version = Buffer.alloc(MAX_VERSION_BYTES);
      library.func('MPI_Get_library_version', 'int', ['void *', 'void *'])(version, new Int32Array(1));
      if (!version.includes('Open MPI')) return library;
    } catch {
      // Missing, or not MPI at all. The next name may do.
    }
  }
  const remedy = 'Install MPICH, name its library in KERF_MPI_LIBRARY';
  throw new InputError(`--mpi needs MPICH, and it was not found as ${names.join(' or ')}. ${remedy}, ${USE_THREADS}.`);
}

/** Each thread binds the functions for itself. MPI's own state is the process's. */
export function loadMpi(): MpiLibrary {
  const library = findLibrary(loadKoffi());
  const functions = Object.entries(SIGNATURES).map(([name, letters]) => {
    const parameters = [...letters].map((letter) => C_TYPES[letter]);
    return [name, library.func(`MPI_${name}`, 'int', parameters)];
  });
  return Object.fromEntries(functions);
}

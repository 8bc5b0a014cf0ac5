import { createRequire } from 'node:module';
import { InputError } from '../base/input-error.ts';

export const THREAD_SERIALIZED = 2;

type Handle = number | bigint;

/** What the two families of MPI do not agree on. */
interface Abi {
  WORLD: Handle;
  BYTE: Handle;
  DOUBLE: Handle;
  MAX: Handle;
  ANY_SOURCE: number;
  IGNORE_STATUS: number;
  handleBytes: number;
}

/** From MPICH's mpi.h. Intel MPI, Cray MPI and MVAPICH share it. */
const MPICH: Abi = {
  WORLD: 0x44000000,
  BYTE: 0x4c00010d,
  DOUBLE: 0x4c00080b,
  MAX: 0x58000001,
  ANY_SOURCE: -2,
  IGNORE_STATUS: 1,
  handleBytes: 4,
};

/** Open MPI's handles are the addresses of objects in its library. */
function openMpiAbi(koffi: Koffi, library: NativeLibrary): Abi {
  const [WORLD, BYTE, DOUBLE, MAX] = ['comm_world', 'byte', 'double', 'op_max'].map((name) =>
    koffi.address(library.symbol(`ompi_mpi_${name}`, 'char')),
  );
  return { WORLD, BYTE, DOUBLE, MAX, ANY_SOURCE: -1, IGNORE_STATUS: 0, handleBytes: 8 };
}

/** The parameters of each function: `i` is an int, `h` a handle, `p` a pointer, and `s` is `IGNORE_STATUS`. */
const SIGNATURES = {
  Init_thread: 'ppip',
  Comm_rank: 'hp',
  Comm_size: 'hp',
  Send: 'pihiih',
  Recv: 'pihiihs',
  Isend: 'pihiihp',
  Irecv: 'pihiihp',
  Iprobe: 'iihps',
  Ialltoall: 'pihpihhp',
  Iallgather: 'pihpihhp',
  Iallgatherv: 'pihppphhp',
  Iallreduce: 'ppihhhp',
  Testall: 'ipps',
  Abort: 'hi',
  Finalize: '',
};

/** MPI ends the job on any error of its own, so no call has a result to check. */
type MpiFunction = (...values: (Handle | string | ArrayBufferView | null)[]) => void;
export type MpiLibrary = Record<keyof typeof SIGNATURES, MpiFunction> & Abi;

/** What is used of koffi. It is optional, so its own types may not be installed. */
interface Koffi {
  load(name: string | null, options?: { global: boolean }): NativeLibrary;
  address(pointer: unknown): bigint;
}

interface NativeLibrary {
  func(name: string, result: string, parameters: string[]): MpiFunction;
  symbol(name: string, type: string): unknown;
}

/** MPICH's by Debian's name, then by the one that its ABI prescribes. Each is for Linux, then macOS. */
const LIBRARY_NAMES = {
  MPICH: ['libmpich.so.12', 'libmpi.so.12', 'libmpi.12.dylib'],
  'Open MPI': ['libmpi.so.40', 'libmpi.40.dylib'],
};
const LOAD_LAZILY = 1;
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

/** The library that belongs to the launcher. Under any but Open MPI's own, MPICH's comes first. */
function findLibrary(koffi: Koffi): { library: NativeLibrary; abi: Abi } {
  const isOpenMpiJob = process.env.OMPI_COMM_WORLD_SIZE !== undefined;
  const usual = [...(isOpenMpiJob ? [] : LIBRARY_NAMES.MPICH), ...LIBRARY_NAMES['Open MPI']];
  const names = process.env.KERF_MPI_LIBRARY ? [process.env.KERF_MPI_LIBRARY] : usual;
  for (const name of names) {
    try {
      const library = koffi.load(name, { global: true });
      const version = Buffer.alloc(MAX_VERSION_BYTES);
      library.func('MPI_Get_library_version', 'int', ['void *', 'void *'])(version, new Int32Array(1));
      if (!version.includes('Open MPI')) return { library, abi: MPICH };
      // It patches munmap, so it must stay loaded until the process has gone. This handle is never closed.
      koffi.load(null).func('dlopen', 'void *', ['str', 'int'])(name, LOAD_LAZILY);
      return { library, abi: openMpiAbi(koffi, library) };
    } catch {
      // Missing, or not MPI at all. The next name may do.
    }
  }
  const cause = `--mpi needs an MPI library, and none was found as ${names.join(' or ')}.`;
  throw new InputError(`${cause} Install MPICH or Open MPI, name its library in KERF_MPI_LIBRARY, ${USE_THREADS}.`);
}

/** Each thread binds the functions for itself. MPI's own state is the process's. */
export function loadMpi(): MpiLibrary {
  const { library, abi } = findLibrary(loadKoffi());
  const types: Record<string, string> = {
    i: 'int',
    h: abi === MPICH ? 'int' : 'uintptr_t',
    p: 'void *',
    s: 'uintptr_t',
  };
  const functions = Object.entries(SIGNATURES).map(([name, letters]) => {
    const parameters = [...letters].map((letter) => types[letter]);
    return [name, library.func(`MPI_${name}`, 'int', parameters)];
  });
  return { ...Object.fromEntries(functions), ...abi };
}

/** Debian's MPICH, on this machine alone: shared memory between the ranks, and loopback to start them. */
export const MPIRUN = {
  program: 'mpirun.mpich',
  words: ['-launcher', 'fork', '-hosts', '127.0.0.1', '-iface', 'lo'],
  env: { ...process.env, UCX_TLS: 'self,sm' },
};

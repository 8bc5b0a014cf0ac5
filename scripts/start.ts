// Opens the desktop app or, where it cannot run, serves the same window to a browser.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

const DOWNLOAD_LIMIT_MS = 180_000;
/** A failure sooner than this is a failure to launch, such as a missing system library. */
const LAUNCH_MS = 5000;

async function exitCodeOf(program: string, words: string[], cwd?: string): Promise<number> {
  const child = spawn(program, words, { stdio: 'inherit', cwd });
  // Ctrl-C reaches the child by itself, and a second one would cut its checkpoint short.
  process.on('SIGINT', () => undefined);
  process.on('SIGTERM', () => child.kill());
  const [code, signal] = await once(child, 'exit');
  return code ?? (signal === 'SIGINT' || signal === 'SIGTERM' ? 0 : 1);
}

/** The electron package downloads its runtime on first use; a process of its own keeps a failure quiet. */
function findElectron(): string | undefined {
  const { stdout } = spawnSync(process.execPath, ['--print', 'require("electron")'], {
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const path = stdout.trim().split('\n').at(-1);
  return path && existsSync(path) ? path : undefined;
}

function serveInstead(reason: string): Promise<number> {
  console.error(`${reason}, so Kerf is served to your browser instead.`);
  const workspace = process.env.KERF_HOME ?? join(homedir(), 'Kerf');
  mkdirSync(workspace, { recursive: true });
  return exitCodeOf(process.execPath, [resolve('dist/node/kerf.cjs'), 'serve'], workspace);
}

async function start(): Promise<number> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return serveInstead('There is no display');
  const electron = findElectron();
  if (!electron) return serveInstead('Electron could not be downloaded');

  // Chromium refuses to run as root with its sandbox.
  const switches = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const launchedAt = Date.now();
  const code = await exitCodeOf(electron, ['.', ...switches]);
  return code !== 0 && Date.now() - launchedAt < LAUNCH_MS ? serveInstead('Electron could not start') : code;
}

process.exitCode = await start();

// Installs the dependencies if they are missing or older than the lock file. Plain JavaScript, because it runs on
// the user's own Node before anything is installed.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

// npm writes its record of an install just before the lock file.
const SLACK_MS = 5000;

if (modified('node_modules/.package-lock.json') + SLACK_MS < modified('package-lock.json')) {
  console.error('Installing dependencies…');
  // Under `npm install --global` of a git URL, this install would otherwise be global too.
  const env = { ...process.env, KERF_INSTALL_ONLY: '1' };
  const { status } = spawnSync('npm install --include=dev --no-global', { shell: true, stdio: ['ignore', 2, 2], env });
  process.exit(status ?? 1);
}

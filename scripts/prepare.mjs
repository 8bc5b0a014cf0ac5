// npm runs this when it packs Kerf or installs it from git, and also after a plain install in a checkout. Plain
// JavaScript, because it may run on the user's own Node.
import { spawnSync } from 'node:child_process';

// install.mjs sets this: the script that asked for the install builds what it needs by itself.
if (!process.env.KERF_INSTALL_ONLY) {
  process.exit(spawnSync('npm run --silent build', { shell: true, stdio: ['ignore', 2, 2] }).status ?? 1);
}

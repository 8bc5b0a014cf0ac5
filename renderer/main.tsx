import './no-eval.ts';
import '@fontsource-variable/inter/wght.css';
import './styles/index.css';
import { createRoot } from 'react-dom/client';
import { onShortcut, perform } from './actions/commands.ts';
import { openPaths, showWhatWasOpen } from './actions/files.ts';
import { host } from './host/current.ts';
import { followSolver } from './pictures/live.ts';
import { App } from './shell/App.tsx';
import { followWindowState } from './shell/window-state.ts';
import { connect } from './state/connection.ts';
import { showError } from './state/notices.ts';

followWindowState();
addEventListener('keydown', onShortcut);
host.desktop?.onCommand(perform);
createRoot(document.getElementById('root') as HTMLElement).render(<App />);

connect()
  .then(showWhatWasOpen)
  .catch(showError)
  .then(() => host.desktop?.onOpening(openPaths));
void followSolver();

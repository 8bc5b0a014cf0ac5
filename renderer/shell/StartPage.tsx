import { FilePlus2, FileText, Upload, Waves } from 'lucide-react';
import { useEffect, useState } from 'react';
import { stemOf } from '../../solver/present/format.ts';
import type { Entry } from '../../solver/service/window/protocol.ts';
import { dropFiles, newCase, open } from '../case/actions.ts';
import { Button } from '../controls/Button.tsx';
import { importGeometry } from '../geometry/actions.ts';
import { call } from '../host/client.ts';
import { ENTRY_ICONS } from '../host/FileBrowser.tsx';
import { EXAMPLES, ROCKET } from './examples.ts';
import { showError } from './notices.ts';

function Recent() {
  const [entries, setEntries] = useState<Entry[]>([]);
  useEffect(() => void call('listRecent', {}).then(setEntries, showError), []);
  return (
    <section aria-label="Recent">
      <h2>Recent</h2>
      {entries.length === 0 && <p className="muted">Cases and runs appear here once you have made some.</p>}
      <ul>
        {entries.map(({ kind, path }) => {
          const Icon = ENTRY_ICONS[kind];
          return (
            <li key={path} className="list-item">
              <button type="button" data-help={path} onClick={() => open(kind, path)}>
                <Icon />
                <span className="grow one-line">{stemOf(path)}</span>
                <span className="muted">{kind}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

function Examples() {
  return (
    <section aria-label="Examples">
      <h2>Examples</h2>
      <div className="examples">
        <button type="button" onClick={() => dropFiles([new File([ROCKET.text], ROCKET.name)])}>
          <img src={ROCKET.picture} alt="" />
          <b>Rocket, from a STEP file</b>
          <span className="muted">As a CAD program saves it. Under Sweep, get its drag and stability curves.</span>
        </button>
        {EXAMPLES.filter(({ isValidation }) => !isValidation).map(({ source, picture }) => (
          <button key={source.name} type="button" onClick={() => newCase(source)}>
            <img src={picture} alt="" />
            <b>{source.name}</b>
            <span className="muted">{source.description}</span>
          </button>
        ))}
      </div>
      <h2>Validation cases</h2>
      <div className="examples compact">
        {EXAMPLES.filter(({ isValidation }) => isValidation).map(({ source, picture }) => (
          <button key={source.name} type="button" data-help={source.description} onClick={() => newCase(source)}>
            <img src={picture} alt="" />
            <span>{source.name}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function StartPage() {
  return (
    <main className="start-page">
      <div className="start-column">
        <h1>Shock waves round any shape</h1>
        <p className="muted">Bring a CAD file and a Mach number. Kerf fits the domain, cuts the mesh and runs.</p>
        <div className="drop-zone">
          <Button kind="primary" icon={Upload} label="Import geometry…" onClick={importGeometry} />
          <span className="muted">or drop files here</span>
        </div>
        <div className="buttons">
          <Button
            icon={FilePlus2}
            label="New case"
            help="An empty case, to build from shapes."
            onClick={() => newCase()}
          />
          <Button icon={FileText} label="Open case…" help="A .kerf.json file." onClick={() => open('case')} />
          <Button
            icon={Waves}
            label="Open run…"
            help="The folder of an earlier run, to look at or continue."
            onClick={() => open('run')}
          />
        </div>
        <Recent />
      </div>
      <Examples />
    </main>
  );
}

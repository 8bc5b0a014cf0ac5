// Takes the manual's pictures from the real window, into docs/images. `npm run pictures -- main blast` takes only those.
import { join } from 'node:path';
import { leave } from './cases.ts';
import { launch } from './driver.ts';

const RUN_MS = 3_600_000;

const app = await launch('Chromium', 1280, 800);
const { page } = app;

const openExample = (name: string) =>
  page.getByRole('region', { name: 'Examples' }).getByText(name, { exact: true }).click();

async function run() {
  await app.click('Start');
  await page.locator('[data-phase="finished"]').waitFor({ state: 'detached' });
  await app.phase('finished', RUN_MS);
  await page.locator(`.viewport[data-step="${await app.fact('Steps')}"]`).waitFor();
}

async function sweep(button: string) {
  await app.click(button);
  await page.getByText('The sweep has finished').waitFor({ timeout: RUN_MS });
}

/** Each leaves the window as it is to be seen. */
const SCENES = {
  async main() {
    await openExample('Flared probe at Mach 4');
    await run();
  },
  async geometry() {
    await openExample('Rocket, from a STEP file');
    await page.locator('[data-layers~="body0"]').waitFor();
  },
  async mesh() {
    await openExample('Flared probe at Mach 4');
    await app.tab('Mesh');
    await app.click('Preview mesh');
    await page.locator('[data-layers~="sliceMesh"]').waitFor({ timeout: RUN_MS });
  },
  async aerofoil() {
    await openExample('Transonic aerofoil');
    await run();
    await app.tab('Wall section');
  },
  async wing() {
    await app.click('New case');
    await app.addShape('Wing');
    await app.tab('Flow');
    await app.type('Angle of attack', 4);
    await run();
    await app.tab('Along the span');
  },
  async blast() {
    await openExample('Blast in a room');
    await run();
    const time = page.getByRole('slider', { name: 'Time' });
    await time.fill(String(Math.round(Number(await time.getAttribute('max')) / 4)));
  },
  async 're-entry'() {
    await openExample('Capsule entering at 7 km/s');
    await run();
    await app.tab('Results');
    await app.select('Field', 'Temperature');
    await app.select('On surfaces', 'Heat flux');
  },
  async sweep() {
    await openExample('Diamond wing at Mach 2');
    await app.tab('Sweep');
    await app.type('Mach numbers', '2, 3');
    await app.type('Angles of attack', '0:8:4');
    await sweep('Start the sweep');
  },
  async compare() {
    await openExample('Diamond wing at Mach 2');
    await run();
    await app.tab('Geometry');
    await app.box('Corners').fill('0, 0\n0.5, -0.05\n1, 0\n0.5, 0.05');
    await run();
    await app.tab('Results');
    await app.click('Compare with Run 1');
    await page.locator('[data-other-step]').waitFor();
  },
  async flight() {
    await openExample('Rocket, from a STEP file');
    await app.tab('Sweep');
    await app.type('Centre of gravity', 0.45);
    await sweep('Drag and stability curves');
  },
};

async function photograph(name: string) {
  if (await app.button('Dismiss').count()) await app.click('Dismiss');
  await page.mouse.move(400, 20);
  // The window says that it is busy only after a moment.
  await page.waitForTimeout(1000);
  await page.locator('.status-bar .spinning').waitFor({ state: 'detached' });
  await page.screenshot({ path: join(import.meta.dirname, `../../docs/images/app-${name}.png`) });
}

try {
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((name) => !Object.hasOwn(SCENES, name));
  if (unknown) throw new Error(`There is no picture "${unknown}". Choose from: ${Object.keys(SCENES).join(', ')}.`);
  for (const name of wanted.length > 0 ? wanted : Object.keys(SCENES)) {
    await SCENES[name]();
    await photograph(name);
    console.log(`docs/images/app-${name}.png`);
    await leave(app);
  }
  if (app.faults.length > 0) throw new Error(app.faults.join('\n'));
} finally {
  await app.close();
}

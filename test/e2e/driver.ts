import { dirname } from 'node:path';
import { PNG } from 'pngjs';
import { HOSTS, type Host } from './hosts.ts';

export type HostName = keyof typeof HOSTS;
export type Driver = ReturnType<typeof driverOf>;

export const HOST_NAMES = (process.env.KERF_TEST_HOSTS?.split(',') ?? Object.keys(HOSTS)) as HostName[];

export const numberIn = (text: string): number =>
  Number(/-?[\d.]+(e-?\d+)?/.exec(text.replaceAll(',', '').replaceAll('−', '-'))?.[0]);

/** What a user does and sees, by the names on screen. */
function driverOf(host: Host) {
  const { page } = host;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const viewport = page.getByRole('application', { name: 'Viewport' });
  const factText = (name: string) => page.locator(`.facts div:has(> dt:text-is("${name}")) > dd`).first().textContent();

  /** Errors in the page, and requests for anything but the page's own files. */
  const faults: string[] = [];
  const isOurs = (url: string) =>
    new URL(url.replace(/^blob:|^ws/, (was) => (was === 'ws' ? 'http' : ''))).host === new URL(page.url()).host;
  const watch = (url: string) => url.startsWith('data:') || isOurs(url) || faults.push(`request for ${url}`);
  page.on('request', (request) => watch(request.url()));
  page.on('websocket', (socket) => watch(socket.url()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));

  return {
    ...host,
    faults,
    button,
    box,
    viewport,
    factText,
    fact: async (name: string) => numberIn(await factText(name)),
    headline: (name: string) => page.locator(`.headlines div:has(> dt:text-is("${name}")) b`).innerText(),
    click: (name: string) => button(name).click(),
    tab: (name: string) => page.getByRole('tab', { name, exact: true }).click(),
    radio: (name: string) => page.getByRole('radio', { name, exact: true }).first().click(),
    toggle: (name: string) => page.getByRole('checkbox', { name, exact: true }).click(),
    select: (name: string, label: string) =>
      page.getByRole('combobox', { name, exact: true }).first().selectOption({ label }),
    expand: (title: string) => page.locator('summary', { hasText: title }).click(),
    async type(name: string, value: string | number) {
      await box(name).fill(String(value));
      await box(name).press('Enter');
    },
    async addShape(name: string) {
      await button('Add a shape').click();
      await page.getByRole('menuitem', { name }).click();
    },
    phase: (phase: string, timeout?: number) => page.locator(`[data-phase="${phase}"]`).waitFor({ timeout }),
    /** The step of the flow in the viewport, or −1. */
    shownStep: async () => Number((await page.locator('.viewport').getAttribute('data-step')) ?? -1),
    layers: async () => ((await viewport.getAttribute('data-layers')) ?? '').split(' '),
    pixels: async () => PNG.sync.read(await viewport.screenshot()),
    notice: () => page.getByRole('region', { name: 'Notices' }).innerText(),
  };
}

/** The desktop app again, once it has quit. */
export const relaunch = async ({ folder }: Driver): Promise<Driver> => driverOf(await HOSTS.Electron(dirname(folder)));

export async function launch(name: HostName, width = 1280, height = 720): Promise<Driver> {
  const driver = driverOf(await HOSTS[name]());
  driver.page.setDefaultTimeout(60_000);
  await driver.resize(width, height);
  await driver.button('New case').waitFor();
  return driver;
}

import { expect, onTestFinished, test, vi } from 'vitest';
import { launchBrowser } from '../support/browser.ts';

test('without a Chromium, the error says how to get one', async () => {
  vi.stubEnv('CHROMIUM', '');
  vi.stubEnv('PATH', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(launchBrowser()).rejects.toThrow(/no Chromium on the PATH.*apt-get install chromium.*CHROMIUM/);
});

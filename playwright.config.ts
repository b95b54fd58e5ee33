import { defineConfig } from '@playwright/test';
import { browserLaunchOptions } from './testing/browser.ts';

/** The tests run against the production build: dist/app, or the folder that COMOMENT_APP names. */
export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/serve-app.ts',
  outputDir: process.env.COMOMENT_APP ? `${process.env.COMOMENT_APP}-test-results` : 'test-results/browser',
  // These only catch a hang: they leave room for a busy machine.
  timeout: 240_000,
  expect: { timeout: 90_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    baseURL: process.env.COMOMENT_URL,
    launchOptions: await browserLaunchOptions(),
    viewport: { width: 1360, height: 900 },
    screenshot: 'only-on-failure',
    // Precaching on every visit is slow; the offline test allows it.
    serviceWorkers: 'block',
  },
});

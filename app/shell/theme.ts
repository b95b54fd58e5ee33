const KEY = 'comoment-theme';

export function applySavedTheme(): void {
  try {
    const theme = localStorage.getItem(KEY);
    if (theme) document.documentElement.dataset.theme = theme;
  } catch {
    // Storage is blocked: the system's theme applies.
  }
}

/** Switching back to the system's theme forgets the choice, so that the page follows the system again. */
export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  dataset.theme = (dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  try {
    if (dataset.theme === system) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, dataset.theme);
  } catch {
    // Storage is blocked or full: the choice lasts for this visit.
  }
}

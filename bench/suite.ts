export interface SuiteOptions {
  /** Run every case, however long it takes, and not only the economical selection. */
  full: boolean;
}

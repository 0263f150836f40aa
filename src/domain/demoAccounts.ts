/**
 * The accounts that the demo's sign-in page offers. The sample data is written from the first account's point
 * of view.
 */
export interface DemoAccounts {
  usernames: string[];
  password: string;
}
